package org.regimen.weights;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.regimen.stats.Percentiles;

/** Clamps weights to two percentiles of the positive weights of the rows at risk. */
final class Truncation {
  private Truncation() {}

  /** The clamped weights. A row counts as often as its subject was drawn, and 0 stays 0. */
  static double[] apply(double[] weights, double[] counts, List<Double> percents) {
    if (percents.isEmpty()) {
      return weights;
    }
    DoubleStream.Builder positive = DoubleStream.builder();
    for (int row = 0; row < weights.length; row++) {
      for (int copy = 0; weights[row] > 0 && copy < counts[row]; copy++) {
        positive.add(weights[row]);
      }
    }
    Percentiles percentiles = Percentiles.of(positive.build().toArray());
    double lower = percentiles.at(percents.get(0));
    double upper = percentiles.at(percents.get(1));
    return Arrays.stream(weights)
        .map(w -> w > 0 ? Math.max(lower, Math.min(upper, w)) : w)
        .toArray();
  }
}
