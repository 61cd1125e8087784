package org.regimen.stats;

import java.util.Arrays;

/** Finds the different values of a column. */
public final class Distinct {
  /** Up to this many are kept in order as they are met, which spares sorting all the values. */
  private static final int FEW = 512;

  private Distinct() {}

  /** The values that are not NaN, each once, ascending; -0 counts as 0. */
  public static double[] of(double[] values) {
    double[] found = new double[Math.min(FEW, values.length)];
    int count = 0;
    int place = 0;
    for (double value : values) {
      // Times mostly come in order, and other values in runs.
      place += place + 1 < count && found[place + 1] == value ? 1 : 0;
      if (Double.isNaN(value) || (place < count && found[place] == value)) {
        continue;
      }
      place = Arrays.binarySearch(found, 0, count, value + 0.0);
      if (place < 0) {
        if (count == FEW) {
          return bySorting(values);
        }
        place = -place - 1;
        System.arraycopy(found, place, found, place + 1, count++ - place);
        found[place] = value + 0.0;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static double[] bySorting(double[] values) {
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
