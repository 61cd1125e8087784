package org.regimen.persontime.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Compares and merges times that differ only by rounding, so that 0.1 + 0.2 equals 0.3. The
 * relative tolerance is 1e-9, and two whole numbers are compared exactly.
 */
public final class TimeRounding {
  private static final double TOLERANCE = 1e-9;

  private TimeRounding() {}

  /**
   * Gives all times that differ only by rounding the same value. Both arrays are changed in place.
   */
  public static void mergeNearTies(double[] start, double[] stop) {
    if (areWhole(start, stop)) {
      return;
    }
    double[] sorted =
        DoubleStream.concat(Arrays.stream(start), Arrays.stream(stop)).sorted().toArray();
    double[] snapped = new double[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      snapped[i] =
          i > 0 && areSame(sorted[i], snapped[i - 1]) ? snapped[i - 1] : roundToDecimal(sorted[i]);
    }
    for (double[] times : List.of(start, stop)) {
      Arrays.setAll(times, row -> snapped[Arrays.binarySearch(sorted, times[row])]);
    }
  }

  /** The stop time that equals the given time up to rounding, or else the given time. */
  public static double match(double time, double[] stops) {
    return Arrays.stream(stops).filter(stop -> areSame(stop, time)).findFirst().orElse(time);
  }

  public static boolean areWhole(double[] start, double[] stop) {
    return DoubleStream.concat(Arrays.stream(start), Arrays.stream(stop))
        .allMatch(t -> t == Math.rint(t));
  }

  public static boolean areSame(double a, double b) {
    boolean whole = a == Math.rint(a) && b == Math.rint(b);
    return whole
        ? a == b
        : Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b)) + 1e-14;
  }

  /** Whether one time is before another by more than rounding. */
  public static boolean isBefore(double a, double b) {
    return a < b && !areSame(a, b);
  }

  /** Rounds a time to six decimals if that only removes floating-point error. */
  public static double roundToDecimal(double time) {
    double rounded = Math.rint(time * 1e6) / 1e6;
    return Math.abs(rounded - time) <= 1e-13 * Math.max(1, Math.abs(time)) ? rounded + 0.0 : time;
  }
}
