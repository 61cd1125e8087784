/**
 * Maximises a concave log likelihood by Newton's method or by BFGS, and detects separation and
 * undetermined parameters.
 */
@NullMarked
package org.regimen.stats.internal.optim;

import org.jspecify.annotations.NullMarked;
