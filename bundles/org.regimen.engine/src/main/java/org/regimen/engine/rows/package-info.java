/**
 * Checks that a cohort's rows suit the ways in which an estimator uses them: for models of
 * treatment or censoring, for a Cox model, or for risk curves.
 */
@NullMarked
package org.regimen.engine.rows;

import org.jspecify.annotations.NullMarked;
