/**
 * Decides which estimates of different analyses are of the same quantity, and tests whether each
 * pair of analyses agrees.
 */
@NullMarked
package org.regimen.engine.comparison;

import org.jspecify.annotations.NullMarked;
