package org.regimen.api.model;

import java.util.stream.IntStream;

/** Compares a probability with a uniform number, nearly always without an exponential. */
final class Logit {
  private static final int BINS = 1024;
  private static final double[] EDGES =
      IntStream.rangeClosed(0, BINS).mapToDouble(k -> Math.log((double) k / (BINS - k))).toArray();

  private Logit() {}

  /**
   * Whether expit(logOdds) > uniform. The log odds of the uniform's bin nearly always decide it.
   */
  static boolean exceeds(double logOdds, double uniform) {
    int bin = (int) (uniform * BINS);
    double low = EDGES[bin];
    // The product is positive, and the test predictable, unless the log odds are within the bin.
    return (logOdds - low) * (logOdds - EDGES[bin + 1]) > 0
        ? logOdds > low
        : uniform < FittedModel.expit(logOdds);
  }
}
