package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The risk sets of a Cox model or a product-limit estimate: a row (start, stop] is at risk at t if
 * start < t <= stop. Each row is matched once to its range of times, so that every later sum is one
 * linear sweep.
 */
final class RiskSets {
  /** The event times of each stratum, ascending, laid end to end. */
  private final double[] times;

  private final int[] stratumStarts;
  private final int[] first;
  private final int[] last;

  /** All arrays have one element a row; strata are numbered from 0. */
  RiskSets(double[] start, double[] stop, boolean[] event, int[] stratum) {
    int strata = 1;
    for (int number : stratum) {
      strata = Math.max(strata, number + 1);
    }
    List<DoubleStream.Builder> found =
        Stream.generate(DoubleStream::builder).limit(strata).toList();
    for (int i = 0; i < stop.length; i++) {
      if (event[i]) {
        found.get(stratum[i]).add(stop[i]);
      }
    }
    List<double[]> distinct = found.stream().map(s -> Distinct.of(s.build().toArray())).toList();
    times = distinct.stream().flatMapToDouble(Arrays::stream).toArray();
    stratumStarts = new int[strata + 1];
    for (int s = 0; s < strata; s++) {
      stratumStarts[s + 1] = stratumStarts[s] + distinct.get(s).length;
    }
    first = new int[stop.length];
    last = new int[stop.length];
    for (int i = 0; i < stop.length; i++) {
      first[i] = firstAfter(stratum[i], start[i]);
      last[i] = firstAfter(stratum[i], stop[i]) - 1;
    }
  }

  private RiskSets(RiskSets all, int[] rows) {
    times = all.times;
    stratumStarts = all.stratumStarts;
    first = Arrays.stream(rows).map(row -> all.first[row]).toArray();
    last = Arrays.stream(rows).map(row -> all.last[row]).toArray();
  }

  /** The same times, with the given rows alone. */
  RiskSets select(int[] rows) {
    return new RiskSets(this, rows);
  }

  boolean isEverAtRisk(int row) {
    return first[row] <= last[row];
  }

  /** For each row, a number that is the same for rows that are at risk at the same times. */
  double[] spans() {
    double[] spans = new double[first.length];
    for (int row = 0; row < spans.length; row++) {
      spans[row] = (double) first[row] * times.length + last[row];
    }
    return spans;
  }

  private int firstAfter(int stratum, double time) {
    int found =
        Arrays.binarySearch(times, stratumStarts[stratum], stratumStarts[stratum + 1], time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  int size() {
    return times.length;
  }

  double time(int index) {
    return times[index];
  }

  int strata() {
    return stratumStarts.length - 1;
  }

  int stratumStart(int stratum) {
    return stratumStarts[stratum];
  }

  /** The index of the time at which a row with an event ends. */
  int eventIndex(int row) {
    return last[row];
  }

  /**
   * For each time, the sum of the values of the rows at risk. Rows join and leave a running sum, so
   * its rounding errors are carried along: otherwise one large value would leave noise behind it.
   */
  double[] sumAtRisk(double[] values) {
    double[] change = new double[times.length + 1];
    double[] error = new double[times.length + 1];
    for (int i = 0; i < values.length; i++) {
      if (first[i] <= last[i]) {
        add(change, error, first[i], values[i]);
        add(change, error, last[i] + 1, -values[i]);
      }
    }
    double[] sums = new double[times.length];
    for (int t = 0; t < times.length; t++) {
      sums[t] = change[t] + error[t];
      error[t + 1] += error[t];
      add(change, error, t + 1, change[t]);
    }
    return sums;
  }

  /** For each time, the sum of the values of the given rows, which have events, that end then. */
  double[] sumOfEvents(double[] values, int[] eventRows) {
    double[] sums = new double[times.length];
    for (int row : eventRows) {
      sums[last[row]] += values[row];
    }
    return sums;
  }

  /** For each row, the sum of the values of the times at which it is at risk. */
  double[] sumWhileAtRisk(double[] values) {
    double[] running = new double[times.length + 1];
    double[] error = new double[times.length + 1];
    for (int t = 0; t < times.length; t++) {
      running[t + 1] = running[t];
      error[t + 1] = error[t];
      add(running, error, t + 1, values[t]);
    }
    double[] sums = new double[first.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (running[last[i] + 1] - running[first[i]]) + (error[last[i] + 1] - error[first[i]]);
    }
    return sums;
  }

  /** Knuth's two-sum: adds a value, and keeps exactly what rounding lost. */
  private static void add(double[] sums, double[] errors, int at, double value) {
    double sum = sums[at] + value;
    double taken = sum - sums[at];
    errors[at] += (sums[at] - (sum - taken)) + (value - taken);
    sums[at] = sum;
  }
}
