/**
 * Turns a study's tables into a cohort of (start, stop] rows. {@code CohortBuilder} runs the steps
 * in order: reshaping, selection and checks. Its result is a {@code CheckedCohort}.
 */
@NullMarked
package org.regimen.persontime;

import org.jspecify.annotations.NullMarked;
