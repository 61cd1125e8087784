package org.regimen.stats;

import org.regimen.stats.kernel.LinearAlgebra;

/**
 * How far each subject moves a Cox model's coefficients: the inverse information times the sum of
 * the subject's weighted score residuals. Each array has a row for each subject.
 *
 * @param total the whole of it
 * @param atRisk the part that comes from being in risk sets
 */
public record Influence(double[][] total, double[][] atRisk) {

  /**
   * The sandwich variance over subjects, with no small-sample factor and weights taken as known.
   */
  public double[][] sandwich() {
    int size = total[0].length;
    double[][] variance = new double[size][size];
    for (double[] subject : total) {
      for (int j = 0; j < size; j++) {
        LinearAlgebra.addScaled(subject[j], subject, variance[j], size);
      }
    }
    return variance;
  }
}
