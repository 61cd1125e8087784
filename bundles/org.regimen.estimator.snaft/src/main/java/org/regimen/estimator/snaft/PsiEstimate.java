package org.regimen.estimator.snaft;

/**
 * The estimate of one component of psi, with its confidence limits. NaN marks a missing estimate or
 * an open limit. A bootstrap replicate has no limits.
 */
record PsiEstimate(String term, double psi, double lower, double upper) {
  static PsiEstimate withoutLimits(String term, double psi) {
    return new PsiEstimate(term, psi, Double.NaN, Double.NaN);
  }
}
