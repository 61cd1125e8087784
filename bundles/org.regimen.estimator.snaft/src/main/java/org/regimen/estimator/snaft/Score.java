package org.regimen.estimator.snaft;

/**
 * The estimating function U at one psi.
 *
 * @param events the events that count, each once for every trial that it counts in
 */
record Score(double value, double variance, double events) {}
