package org.regimen.persontime.table;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;
import org.regimen.data.Range;

/**
 * Chooses round widths for intervals, which are 1, 2 or 5 times a power of ten, and finds the
 * multiples of a width.
 */
public final class IntervalWidths {
  /** A proposed width makes at most this many rows, which take a few seconds to fit. */
  private static final double MOST_ROWS = 2_000_000;

  private IntervalWidths() {}

  /** The greatest round width that is not above a positive length. */
  public static double roundDown(double length) {
    double power = Math.pow(10, Math.floor(Math.log10(length * (1 + 1e-9))));
    double leading = length * (1 + 1e-9) / power;
    return Numbers.parse(Numbers.round((leading >= 5 ? 5 : leading >= 2 ? 2 : 1) * power, 1));
  }

  /** The time from the first entry to the last exit. */
  public static double span(double[] start, double[] stop) {
    return Range.of(stop).greatest() - Range.of(start).least();
  }

  /** The total length of rows. */
  public static double personTime(double[] start, double[] stop) {
    return IntStream.range(0, stop.length).mapToDouble(row -> stop[row] - start[row]).sum();
  }

  /**
   * The widest round width that passes a test and is at most a twentieth of follow-up. The search
   * stops before a width would make too many rows, and the result is at least 1 if all times are
   * whole.
   */
  public static double widest(double[] start, double[] stop, DoublePredicate shortEnough) {
    double resolution = TimeRounding.areWhole(start, stop) ? 1 : 0;
    double least = Math.max(resolution, personTime(start, stop) / MOST_ROWS);
    double width = roundDown(span(start, stop) / 20);
    while (!shortEnough.test(width) && roundDown(0.9 * width) >= least) {
      width = roundDown(0.9 * width);
    }
    return Math.max(resolution, width);
  }

  /** The last multiple of a width that lies before a time. */
  public static double multipleBefore(double time, double width) {
    double k = Math.floor(time / width);
    return TimeRounding.roundToDecimal((TimeRounding.isBefore(k * width, time) ? k : k - 1) * width)
        + 0.0;
  }

  /** Whether a time is a multiple of a width, but for rounding. */
  public static boolean isMultiple(double time, double width) {
    return TimeRounding.areSame(multipleFrom(time, width), time);
  }

  /** The first multiple of a width that is not before a time. */
  public static double multipleFrom(double time, double width) {
    return TimeRounding.roundToDecimal(multipleBefore(time, width) + width);
  }
}
