package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.regimen.api.Cohort;
import org.regimen.api.Result;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/**
 * Tabulates the unweighted number of people who follow a strategy and are at risk, at each time at
 * which that number may change.
 */
final class StrategyRiskSetTable {
  private static final int MOST_TIMES = 2500;

  private StrategyRiskSetTable() {}

  /**
   * Counts the rows that have a positive weight and {@code start < t <= stop}. At the first time,
   * it counts the rows that start then.
   */
  static void report(Cohort cohort, String strategy, double[] weights, Result.Builder out) {
    int[] rows = cohort.rows(row -> weights[row] > 0);
    double[] starts = Rows.select(cohort.start(), rows);
    double[] stops = Rows.select(cohort.stop(), rows);
    Arrays.sort(starts);
    Arrays.sort(stops);
    int started = 0;
    int stopped = 0;
    for (double time : times(starts, stops)) {
      while (started < rows.length && (starts[started] < time || starts[started] == starts[0])) {
        started++;
      }
      while (stops[stopped] < time) {
        stopped++;
      }
      out.table("strategy-risk-sets")
          .row()
          .put("strategy", strategy)
          .put("time", time)
          .put("at_risk", started - stopped);
    }
  }

  /**
   * Returns the distinct start and stop times. If there are too many, it returns the first, the
   * last and the multiples of a power of ten between them, which include a figure's round axis
   * ticks.
   */
  private static double[] times(double[] starts, double[] stops) {
    double[] all =
        Distinct.of(DoubleStream.concat(Arrays.stream(starts), Arrays.stream(stops)).toArray());
    if (all.length <= MOST_TIMES) {
      return all;
    }
    double first = all[0];
    double last = all[all.length - 1];
    double perUnit = Math.pow(10, Math.floor(Math.log10(MOST_TIMES / (last - first))));
    DoubleStream round =
        LongStream.rangeClosed((long) Math.ceil(first * perUnit), (long) Math.floor(last * perUnit))
            .mapToDouble(k -> Numbers.parse(Numbers.round(k / perUnit, 12)));
    return Distinct.of(
        DoubleStream.concat(
                DoubleStream.of(first, last), round.filter(time -> first < time && time < last))
            .toArray());
  }
}
