package org.regimen.estimator.casecohort;

/**
 * The inverse sampling fractions of a stratum of N subjects with D cases, from which n members were
 * drawn, n0 of them not cases.
 *
 * @param all N / n
 * @param nonCases (N - D) / n0
 */
record Inflation(double all, double nonCases) {}
