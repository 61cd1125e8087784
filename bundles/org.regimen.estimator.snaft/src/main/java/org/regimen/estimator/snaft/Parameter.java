package org.regimen.estimator.snaft;

/**
 * The estimate of one component of psi, with its confidence limits. NaN marks a missing estimate or
 * an open limit. A bootstrap replicate has no limits.
 */
record Parameter(String term, double psi, double lower, double upper) {
  static Parameter withoutLimits(String term, double psi) {
    return new Parameter(term, psi, Double.NaN, Double.NaN);
  }
}
