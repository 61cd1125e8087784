/**
 * Turns a study's tables into a checked cohort of (start, stop] rows. It joins and reshapes tables,
 * splits follow-up, fills in time-varying covariates, selects subjects and checks the rows.
 */
@NullMarked
package org.regimen.engine.cohort;

import org.jspecify.annotations.NullMarked;
