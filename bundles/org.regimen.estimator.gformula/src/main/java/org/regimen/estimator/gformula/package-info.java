/**
 * The parametric g-formula (Young 2011): models of the covariates and the outcome, and the Monte
 * Carlo simulation of histories under each strategy.
 */
@NullMarked
package org.regimen.estimator.gformula;

import org.jspecify.annotations.NullMarked;
