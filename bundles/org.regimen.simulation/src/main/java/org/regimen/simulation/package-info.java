/** Cohorts whose truth is known, and the performance of a study over many of them. */
@NullMarked
package org.regimen.simulation;

import org.jspecify.annotations.NullMarked;
