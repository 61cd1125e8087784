package org.regimen.weights;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.regimen.api.Cohort;
import org.regimen.api.Plot;
import org.regimen.api.Result;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.data.TableBuilder;
import org.regimen.stats.Percentiles;

/** Tabulates weights over the rows at risk in which they are positive, overall and by time. */
final class WeightSummary {
  private static final double MEAN_TOLERATED = 0.1;
  private static final double WEIGHT_TOLERATED = 25;

  private final Setting setting;
  private final Result.Builder out;

  WeightSummary(Setting setting, Result.Builder out) {
    this.setting = setting;
    this.out = out;
  }

  /** A stabilised weight has mean 1 if its models are right and every history is possible. */
  void describeComponent(String weight, double[] values, boolean stabilised) {
    int[] rows = tabulate(weight, "", values);
    double[] prior = setting.prior();
    double mean =
        Arrays.stream(rows).mapToDouble(row -> prior[row] * values[row]).sum()
            / Arrays.stream(rows).mapToDouble(row -> prior[row]).sum();
    if (stabilised && Math.abs(mean - 1) > MEAN_TOLERATED) {
      out.findings()
          .warning(
              "weights." + weight,
              "The stabilised "
                  + weight
                  + " weights have mean "
                  + Numbers.round(mean, 3)
                  + ", which is far from 1.",
              "A model is wrong, or some histories are nearly impossible. See weights.csv, make the models more flexible, or narrow data.eligible.");
    }
  }

  void describeFinal(String strategy, double[] values) {
    int[] rows = tabulate("final", strategy, values);
    out.add(
        Plot.of(
                "The weights over time: their median, in a band from the 1st to the 99th percentile.",
                "weights",
                "time",
                "",
                "p50",
                "Weight")
            .withBand("p1", "p99")
            .withPanels("weight", "strategy"));
    double worst = 0;
    int heaviest = 0;
    for (int[] period : Periods.of(setting.cohort().start(), rows).values()) {
      double mean = Arrays.stream(period).mapToDouble(row -> values[row]).average().orElseThrow();
      for (int row : period) {
        heaviest = values[row] / mean > worst ? row : heaviest;
        worst = Math.max(worst, values[row] / mean);
      }
    }
    if (worst > WEIGHT_TOLERATED) {
      out.findings()
          .warning(
              setting.panel().place(heaviest),
              "This row's weight%s is %s times the mean at its time, so a few people carry the estimate: a near violation of positivity."
                  .formatted(
                      strategy.isEmpty() ? "" : " under '" + strategy + "'",
                      Numbers.round(worst, 3)),
              "See truncation.csv. Check the row's covariates, narrow data.eligible, or set weights.truncate.");
    }
  }

  private int[] tabulate(String weight, String strategy, double[] values) {
    Cohort cohort = setting.cohort();
    int[] rows = cohort.rows(row -> values[row] > 0 && !Double.isNaN(cohort.outcome()[row]));
    BiConsumer<Double, int[]> write =
        (time, chosen) -> {
          double[] weights = Rows.select(values, chosen);
          double sum = Arrays.stream(weights).sum();
          TableBuilder table =
              out.table("weights")
                  .row()
                  .put("weight", weight)
                  .put("strategy", strategy)
                  .put("time", time);
          spread(weights, table)
              .put("effective_size", sum * sum / Arrays.stream(weights).map(w -> w * w).sum());
        };
    write.accept(Double.NaN, rows);
    Periods.of(cohort.start(), rows).forEach(write);
    return rows;
  }

  /** Adds the number, mean, SD and percentiles of some values to a table's row. */
  static TableBuilder spread(double[] values, TableBuilder table) {
    Percentiles percentiles = Percentiles.of(values);
    table
        .put("rows", values.length)
        .put("mean", Arrays.stream(values).average().orElse(Double.NaN))
        .put("sd", values.length < 2 ? Double.NaN : new StandardDeviation().evaluate(values))
        .put("min", percentiles.at(0));
    IntStream.of(1, 5, 25, 50, 75, 95, 99)
        .forEach(percent -> table.put("p" + percent, percentiles.at(percent)));
    return table.put("max", percentiles.at(100));
  }
}
