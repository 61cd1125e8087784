package org.regimen.weights;

import java.util.List;
import org.regimen.stats.Percentiles;

/**
 * Truncates weights at percentiles of the positive weights. In the percentiles, a row counts as
 * often as its subject was drawn.
 */
final class WeightTruncation {
  private final double[] weights;
  private final Percentiles percentiles;

  WeightTruncation(double[] weights, double[] counts) {
    this.weights = weights;
    int size = 0;
    for (int row = 0; row < weights.length; row++) {
      size += weights[row] > 0 ? (int) counts[row] : 0;
    }
    double[] positive = new double[size];
    for (int row = 0; row < weights.length; row++) {
      for (int copy = 0; weights[row] > 0 && copy < counts[row]; copy++) {
        positive[--size] = weights[row];
      }
    }
    percentiles = Percentiles.of(positive);
  }

  /**
   * Returns the weights truncated at a lower and an upper percentile, or unchanged if the list is
   * empty.
   */
  static double[] apply(double[] weights, double[] counts, List<Double> percents) {
    return percents.isEmpty()
        ? weights
        : new WeightTruncation(weights, counts).between(percents.get(0), percents.get(1));
  }

  /** The clamped weights; 0 stays 0. */
  double[] between(double lowerPercent, double upperPercent) {
    double lower = percentiles.at(lowerPercent);
    double upper = percentiles.at(upperPercent);
    double[] clamped = weights.clone();
    for (int row = 0; row < clamped.length; row++) {
      if (clamped[row] > upper) {
        clamped[row] = upper;
      } else if (clamped[row] > 0 && clamped[row] < lower) {
        clamped[row] = lower;
      }
    }
    return clamped;
  }
}
