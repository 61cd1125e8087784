package org.regimen.estimator.snaft;

/**
 * The estimate of one psi and its limits. NaN is no estimate, or an open limit. In a replicate
 * there are no limits.
 */
record Parameter(String term, double psi, double lower, double upper) {
  static Parameter withoutLimits(String term, double psi) {
    return new Parameter(term, psi, Double.NaN, Double.NaN);
  }
}
