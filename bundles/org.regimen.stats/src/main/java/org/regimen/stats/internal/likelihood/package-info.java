/** Sums a log likelihood and its derivatives over a design's rows, a block at a time. */
@NullMarked
package org.regimen.stats.internal.likelihood;

import org.jspecify.annotations.NullMarked;
