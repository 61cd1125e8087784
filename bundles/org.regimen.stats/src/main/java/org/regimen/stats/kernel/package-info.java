/** The loops over blocks of numbers in which fitting and simulation spend their time. */
@NullMarked
package org.regimen.stats.kernel;

import org.jspecify.annotations.NullMarked;
