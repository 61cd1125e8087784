package org.regimen.stats;

import java.util.Arrays;

/** Finds the different values of a column. */
public final class Distinct {
  private Distinct() {}

  /** The values that are not NaN, each once, ascending; -0 counts as 0. */
  public static double[] of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int i = 0; i < sorted.length && !Double.isNaN(sorted[i]); i++) {
      if (count == 0 || sorted[i] != sorted[count - 1]) {
        sorted[count++] = sorted[i] + 0.0;
      }
    }
    return Arrays.copyOf(sorted, count);
  }
}
