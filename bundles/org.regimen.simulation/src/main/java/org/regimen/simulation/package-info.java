/**
 * Generators of cohorts with known true values, for {@code regimen simulate}, and simulation
 * studies that measure bias and coverage over many such cohorts, for {@code regimen evaluate}.
 */
@NullMarked
package org.regimen.simulation;

import org.jspecify.annotations.NullMarked;
