package org.regimen.stats;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Percentiles of R's type 7: linear interpolation at position (n - 1) p of the sorted values. */
public final class Percentiles {
  /** The selector remembers ten levels of the partitions that it has made. */
  private static final int PIVOTS = (1 << 10) - 1;

  private final double[] values;
  private final int[] pivots = new int[PIVOTS];
  private final KthSelector selector = new KthSelector();

  private Percentiles(double[] values) {
    this.values = values;
    Arrays.fill(pivots, -1);
  }

  /** The percentiles of values that are not NaN. They may be infinite, unlike Commons Math's. */
  public static Percentiles of(double[] values) {
    return new Percentiles(values.clone());
  }

  /** The value at a percent from 0 to 100; NaN if there are no values. */
  public synchronized double at(double percent) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double position = (values.length - 1) * percent / 100;
    int place = (int) position;
    double share = position - place;
    double below = selector.select(values, pivots, place);
    double above = share == 0 ? below : selector.select(values, pivots, place + 1);
    return below == above ? below : (1 - share) * below + share * above;
  }
}
