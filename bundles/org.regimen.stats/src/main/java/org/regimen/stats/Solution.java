package org.regimen.stats;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Where a search for the maximum of a likelihood ended.
 *
 * @param undetermined parameters on which the rows have no information, left at their start
 * @param drift the direction in which the likelihood rises without end; all 0 if there is none
 * @param information minus the second derivative there; it has no rows until it is measured
 */
record Solution(
    double[] parameters,
    double logLikelihood,
    boolean converged,
    BitSet undetermined,
    double[] drift,
    double[][] information) {

  /** Stands for no earlier fit. */
  static final Solution NONE = at(new double[0], Double.NaN);

  /** A maximum at which no parameter is undetermined or infinite. */
  static Solution at(double[] parameters, double logLikelihood) {
    return new Solution(
        parameters,
        logLikelihood,
        true,
        new BitSet(),
        new double[parameters.length],
        new double[0][]);
  }

  /** This solution with its information, and at a finite maximum the exact step that this gives. */
  Solution measured(Newton.Objective objective) {
    Newton.Evaluation here = objective.evaluate(parameters, true);
    Solution measured =
        new Solution(
            parameters.clone(),
            here.logLikelihood(),
            converged,
            undetermined,
            drift,
            here.information());
    if (measured.isRegular()) {
      Kernels.addScaled(
          1, measured.factor().solve(here.gradient()), measured.parameters, parameters.length);
    }
    return measured;
  }

  /** Whether this is a finite maximum whose information has been measured. */
  boolean isRegular() {
    return converged && information.length > 0 && undetermined.isEmpty() && !isSeparated();
  }

  boolean isSeparated() {
    return Arrays.stream(drift).anyMatch(d -> d != 0);
  }

  /**
   * Rows that the full data separate stay so in a resample, though its search starts too far out to
   * see it.
   */
  Solution withDriftOf(Solution full) {
    double[] both = drift.clone();
    Kernels.addScaled(1, full.drift, both, full.drift.length);
    return new Solution(
        parameters,
        logLikelihood,
        converged,
        full.isSeparated() ? new BitSet() : undetermined,
        both,
        information);
  }

  Cholesky factor() {
    return new Cholesky(information, Newton.PIVOT_TOLERANCE, undetermined);
  }

  /** The inverse of the information; it has no rows if that was not measured. */
  double[][] covariance() {
    return factor().inverse();
  }
}
