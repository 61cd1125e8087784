package org.regimen.stats;

import java.util.Arrays;

/** Percentiles of R's type 7: linear interpolation at position (n - 1) p of the sorted values. */
public final class Percentiles {
  private final double[] values;

  private Percentiles(double[] values) {
    this.values = values;
    Arrays.sort(values);
  }

  /** The percentiles of values that are not NaN. They may be infinite, unlike Commons Math's. */
  public static Percentiles of(double[] values) {
    return new Percentiles(values.clone());
  }

  /** The value at a percent from 0 to 100; NaN if there are no values. */
  public double at(double percent) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double position = (values.length - 1) * percent / 100;
    int place = (int) position;
    double share = position - place;
    double below = values[place];
    double above = share == 0 ? below : values[place + 1];
    return below == above ? below : (1 - share) * below + share * above;
  }
}
