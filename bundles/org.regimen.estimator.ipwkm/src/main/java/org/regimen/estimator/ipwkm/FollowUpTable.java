package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Result;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.data.TableBuilder;
import org.regimen.stats.Distinct;

/** Counts the people who follow a strategy, and their events and person-time, raw and weighted. */
final class FollowUpTable {
  private static final int MOST_TIMES = 150;
  private static final int STEPS = 20;

  private final Cohort cohort;
  private final List<Double> reportTimes;
  private final double[] times;

  FollowUpTable(Cohort cohort, List<Double> reportTimes) {
    this.cohort = cohort;
    this.reportTimes = reportTimes;
    double[] stops = Distinct.of(cohort.stop());
    double entry = Range.of(cohort.start()).least();
    double end = stops[stops.length - 1];
    DoubleStream steps =
        stops.length <= MOST_TIMES
            ? Arrays.stream(stops)
            : IntStream.range(0, STEPS).mapToDouble(k -> end - k * (end - entry) / STEPS);
    times =
        Distinct.of(
            DoubleStream.concat(steps, reportTimes.stream().mapToDouble(time -> time)).toArray());
  }

  void report(Strategy strategy, double[] weights, Result.Builder out) {
    int[] rows = cohort.rows(row -> weights[row] > 0);
    double[] ones = Rows.filled(weights.length, 1);
    double[] squares = Rows.product(weights, weights);
    for (double time : times) {
      TableBuilder table =
          out.table("follow-up").row().put("strategy", strategy.name()).put("time", time);
      double[] raw = totals(rows, ones, time);
      double[] weighted = totals(rows, weights, time);
      List<String> names = List.of("at_risk", "events", "competing_events", "person_time");
      IntStream.range(0, names.size())
          .forEach(
              j ->
                  table
                      .put("raw_" + names.get(j), raw[j])
                      .put("weighted_" + names.get(j), weighted[j]));
      table.put("effective_at_risk", weighted[0] * weighted[0] / totals(rows, squares, time)[0]);
    }
    check(strategy, rows, out.findings());
  }

  /**
   * Returns four weighted totals: the number at risk at a time, and the events, competing events
   * and person-time up to that time.
   */
  private double[] totals(int[] rows, double[] weights, double time) {
    double[] start = cohort.start();
    double[] stop = cohort.stop();
    double[] totals = new double[4];
    for (int row : rows) {
      if (start[row] < time) {
        totals[0] += time <= stop[row] ? weights[row] : 0;
        totals[1] += stop[row] <= time ? weights[row] * cohort.outcome()[row] : 0;
        totals[2] += stop[row] <= time ? weights[row] * cohort.competing()[row] : 0;
        totals[3] += weights[row] * (Math.min(time, stop[row]) - start[row]);
      }
    }
    return totals;
  }

  private void check(Strategy strategy, int[] rows, Findings findings) {
    double[] starts = Rows.select(cohort.start(), rows);
    double[] stops = Rows.select(cohort.stop(), rows);
    Arrays.sort(starts);
    Arrays.sort(stops);
    double last = Collections.max(reportTimes);
    if (rows.length == 0 || stops[rows.length - 1] < last) {
      findings.warning(
          strategy.origin(),
          "Nobody follows '%s'%s, so its risk is left empty from then on."
              .formatted(
                  strategy.name(),
                  rows.length == 0
                      ? " at all"
                      : " after " + Numbers.format(stops[rows.length - 1])),
          "Report at earlier times, allow a grace period, or use the g-formula.");
    }
    // With both arrays sorted, the risk set is empty between stops[i - 1] and a later starts[i].
    for (int i = 0; i < rows.length && (i == 0 || stops[i - 1] < last); i++) {
      double covered = i == 0 ? Range.of(cohort.start()).least() : stops[i - 1];
      if (starts[i] > covered) {
        findings.warning(
            strategy.origin(),
            "Nobody who follows '%s' is at risk from %s to %s, so its curve counts no hazard in that time."
                .formatted(strategy.name(), Numbers.format(covered), Numbers.format(starts[i])),
            "Start the time scale later, or use a strategy that more people follow.");
        return;
      }
    }
  }
}
