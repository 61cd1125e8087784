/** Checks that a cohort's rows are fit for the ways in which an estimator uses them. */
@NullMarked
package org.regimen.engine.rows;

import org.jspecify.annotations.NullMarked;
