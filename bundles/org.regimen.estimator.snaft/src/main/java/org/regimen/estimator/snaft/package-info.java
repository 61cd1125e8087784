/**
 * G-estimation of structural nested accelerated failure time models (Hernán 2005).
 *
 * <p>A nested trial starts in each row k in which treatment is decided. The comments in this
 * package use the following notation. Treatment A uses up survival time at the rate exp(psi). H is
 * the counterfactual time from the start of a trial to the outcome without treatment. K is the
 * artificial censoring time: the least H that anyone who reaches the planned end could have. An
 * event counts, and Delta is 1, if H is at most K. W is the censoring weight, and p the fitted
 * probability of treatment. The estimating function U is the sum of W Delta (A - p) over subjects
 * and trials. With effect modifiers x, the rate is exp(psi'x).
 */
@NullMarked
package org.regimen.estimator.snaft;

import org.jspecify.annotations.NullMarked;
