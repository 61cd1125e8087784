package org.regimen.stats.internal.likelihood;

/** A log likelihood that is a sum over rows, each depending on a few linear predictors. */
public interface RowLikelihood {

  /** The number of predictors that use all the design's terms. */
  int predictors();

  /** Whether one more predictor, a constant, follows them. */
  default boolean hasScale() {
    return false;
  }

  /**
   * Returns the weighted log likelihood of a block of rows, and writes its derivatives.
   *
   * @param score for each predictor, the weighted first derivative
   * @param information for each pair of predictors b <= a, minus the weighted second derivative
   */
  double evaluate(
      int size, double[] y, double[] w, double[][] eta, double[][] score, double[][][] information);

  /**
   * As {@link #evaluate}, near a finite maximum. It may return 0, if the log likelihood is dearer
   * than its derivatives.
   */
  default double differentiate(
      int size,
      double[] y,
      double[] w,
      double[][] eta,
      double[][] score,
      double[][][] information) {
    return evaluate(size, y, w, eta, score, information);
  }
}
