/** Arrays in, numbers out: regressions, survival curves, splines and random streams. */
@NullMarked
package org.regimen.stats;

import org.jspecify.annotations.NullMarked;
