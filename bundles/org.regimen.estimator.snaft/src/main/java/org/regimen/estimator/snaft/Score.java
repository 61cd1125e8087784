package org.regimen.estimator.snaft;

/**
 * The estimating function U and its variance at one value of psi.
 *
 * @param events the events that are not artificially censored, each counted once for every such
 *     trial
 */
record Score(double value, double variance, double events) {}
