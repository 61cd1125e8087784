package org.regimen.estimator.casecohort;

/**
 * The inverse sampling fractions of a stratum of N subjects with D cases, from which n members were
 * drawn, n0 of them not cases.
 *
 * @param memberCases N / n, for a member who is a case
 * @param otherMembers N / n, for any other member; it differs from the first only in a replicate
 * @param nonCases (N - D) / n0
 */
record InverseSamplingFractions(double memberCases, double otherMembers, double nonCases) {}
