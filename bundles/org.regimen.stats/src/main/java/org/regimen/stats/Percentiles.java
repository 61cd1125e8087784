package org.regimen.stats;

import java.util.Arrays;

/** Percentiles of R's type 7: linear interpolation at position (n - 1) p of the sorted values. */
public final class Percentiles {
  private final double[] sorted;

  private Percentiles(double[] sorted) {
    this.sorted = sorted;
  }

  /** The percentiles of values that are not NaN. They may be infinite, unlike Commons Math's. */
  public static Percentiles of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return new Percentiles(sorted);
  }

  /** The value at a percent from 0 to 100; NaN if there are no values. */
  public double at(double percent) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = (sorted.length - 1) * percent / 100;
    int below = (int) position;
    double share = position - below;
    if (share == 0 || sorted[below] == sorted[below + 1]) {
      return sorted[below];
    }
    return (1 - share) * sorted[below] + share * sorted[below + 1];
  }
}
