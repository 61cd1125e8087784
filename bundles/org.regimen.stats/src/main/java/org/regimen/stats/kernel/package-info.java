/**
 * Arithmetic on arrays and blocks of numbers, where fitting and simulation spend their time. The
 * innermost loops have a plain form and one for the Vector API, which agree to the last bit.
 */
@NullMarked
package org.regimen.stats.kernel;

import org.jspecify.annotations.NullMarked;
