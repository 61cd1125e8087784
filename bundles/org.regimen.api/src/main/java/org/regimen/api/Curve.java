package org.regimen.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A quantity over time. It holds each value until the next time, except that a restricted mean
 * grows linearly; before the first time and after the last it is not known.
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

  /** For a risk, the area under 1 - risk from the first time to each of the others. */
  public Curve restrictedMean() {
    return restrictedMean(new double[Math.max(0, times.length - 1)]);
  }

  /**
   * The same for a risk on a grid, whose events may come before the end of their interval. An
   * interval adds its length times 1 - the risk at its start, less its rise in risk times the lead.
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

  /** Which quantity it is. */
  public Key key() {
    return key;
  }

  /** The times. */
  public double[] times() {
    return times.clone();
  }

  /** The value at any time. */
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
