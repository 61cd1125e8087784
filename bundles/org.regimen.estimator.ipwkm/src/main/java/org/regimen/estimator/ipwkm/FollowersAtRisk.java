package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.regimen.api.Cohort;
import org.regimen.api.Result;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/** The unweighted number who follow a strategy and are at risk, at each time that it may change. */
final class FollowersAtRisk {
  private FollowersAtRisk() {}

  /**
   * Counts the rows with weight and start < t <= stop; at the first time, those that start then.
   */
  static void report(Cohort cohort, String strategy, double[] weights, Result.Builder out) {
    int[] rows = cohort.rows(row -> weights[row] > 0);
    double[] starts = Rows.select(cohort.start(), rows);
    double[] stops = Rows.select(cohort.stop(), rows);
    Arrays.sort(starts);
    Arrays.sort(stops);
    int started = 0;
    int stopped = 0;
    for (double time :
        Distinct.of(DoubleStream.concat(Arrays.stream(starts), Arrays.stream(stops)).toArray())) {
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
}
