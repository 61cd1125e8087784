/**
 * A study that is checked and ready to run: its cohort, each analysis with its estimator prepared,
 * and the findings so far.
 */
@NullMarked
package org.regimen.engine.plan;

import org.jspecify.annotations.NullMarked;
