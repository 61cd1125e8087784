package org.regimen.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An estimate as a function of time, such as a risk curve. It is a right-continuous step function,
 * except that a restricted mean is interpolated linearly. It is NaN before its first time and after
 * its last.
 */
public final class Curve {
  private final Key key;
  private final double[] times;
  private final double[] values;
  private final List<MonteCarloError> monteCarlo;

  private Curve(Key key, double[] times, double[] values, List<MonteCarloError> monteCarlo) {
    this.key = key;
    this.times = times;
    this.values = values;
    this.monteCarlo = monteCarlo;
  }

  /** A curve with a value, NaN if it is not known, at each of some strictly ascending times. */
  public static Curve of(Key key, double[] times, double[] values) {
    if (times.length != values.length
        || IntStream.range(1, times.length).anyMatch(k -> !(times[k] > times[k - 1]))) {
      throw new IllegalArgumentException("A curve needs ascending times and a value at each");
    }
    return new Curve(key, times.clone(), values.clone(), List.of());
  }

  /** This curve with a Monte Carlo error at each time. */
  public Curve with(List<MonteCarloError> errors) {
    if (errors.size() != times.length) {
      throw new IllegalArgumentException("A curve needs an error at each time");
    }
    return new Curve(key, times, values, List.copyOf(errors));
  }

  /**
   * The restricted mean survival time of this risk curve: the area under 1 - risk from the first
   * time to each of the others.
   */
  public Curve restrictedMean() {
    return restrictedMean(new double[Math.max(0, times.length - 1)]);
  }

  /**
   * The restricted mean survival time of a risk curve on a grid, whose events may occur before the
   * end of their interval. Interval k adds (1 - risk[k]) (time[k + 1] - time[k]) - (risk[k + 1] -
   * risk[k]) leads[k].
   *
   * @param leads for each interval, the mean time from an event to the interval's end
   * @since 0.2
   */
  public Curve restrictedMean(double[] leads) {
    double[] area = new double[times.length];
    for (int k = 1; k < area.length; k++) {
      area[k] =
          area[k - 1]
              + (1 - values[k - 1]) * (times[k] - times[k - 1])
              - (values[k] - values[k - 1]) * leads[k - 1];
    }
    return new Curve(key.withEstimand(Estimand.RESTRICTED_MEAN), times, area, List.of());
  }

  /** The key that identifies this curve. */
  public Key key() {
    return key;
  }

  /** The times. */
  public double[] times() {
    return times.clone();
  }

  /** The value at any time; NaN outside the curve's times. */
  public double at(double time) {
    int k = indexAt(time);
    if (k < 0) {
      return Double.NaN;
    }
    if (times[k] == time || !key.estimand().equals(Estimand.RESTRICTED_MEAN)) {
      return values[k];
    }
    return values[k] + (values[k + 1] - values[k]) * (time - times[k]) / (times[k + 1] - times[k]);
  }

  /** The Monte Carlo error at the latest of its times that is not after the given one. */
  public MonteCarloError monteCarloAt(double time) {
    int k = indexAt(time);
    return k < 0 || monteCarlo.isEmpty() ? MonteCarloError.NONE : monteCarlo.get(k);
  }

  private int indexAt(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 1 == times.length ? -1 : -found - 2;
  }
}
