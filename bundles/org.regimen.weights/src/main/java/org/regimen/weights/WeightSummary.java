package org.regimen.weights;

import java.util.Collection;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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

  private final WeightModelContext context;
  private final Result.Builder out;

  WeightSummary(WeightModelContext context, Result.Builder out) {
    this.context = context;
    this.out = out;
  }

  /**
   * Tabulates the treatment or the censoring weights, and warns if stabilised weights have a mean
   * far from 1. Their expectation is 1 if the models are right and positivity holds.
   */
  void describeComponent(String weight, double[] values, boolean stabilised) {
    int[] rows = positive(values);
    tabulate(weight, "", values, rows);
    double mean = new WeightedMoments(context.samplingWeights(), rows).mean(values);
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
    Collection<int[]> periods = tabulate("final", strategy, values, positive(values));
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
    for (int[] period : periods) {
      double mean = StatUtils.mean(Rows.select(values, period));
      for (int row : period) {
        if (values[row] / mean > worst) {
          heaviest = row;
          worst = values[row] / mean;
        }
      }
    }
    if (worst > WEIGHT_TOLERATED) {
      out.findings()
          .warning(
              context.panel().place(heaviest),
              "This row's weight%s is %s times the mean at its time, so a few people carry the estimate: a near violation of positivity."
                  .formatted(
                      strategy.isEmpty() ? "" : " under '" + strategy + "'",
                      Numbers.round(worst, 3)),
              "See truncation.csv. Check the row's covariates, narrow data.eligible, or set weights.truncate.");
    }
  }

  private int[] positive(double[] values) {
    double[] outcome = context.cohort().outcome();
    return Rows.where(values.length, row -> values[row] > 0 && !Double.isNaN(outcome[row]));
  }

  /** Writes the summary overall and for each period, and returns the rows of each period. */
  private Collection<int[]> tabulate(String weight, String strategy, double[] values, int[] rows) {
    BiConsumer<Double, int[]> write =
        (time, chosen) -> {
          double[] weights = Rows.select(values, chosen);
          double sum = StatUtils.sum(weights);
          TableBuilder table =
              out.table("weights")
                  .row()
                  .put("weight", weight)
                  .put("strategy", strategy)
                  .put("time", time);
          putDistribution(weights, table)
              .put("effective_size", sum * sum / StatUtils.sumSq(weights));
        };
    write.accept(Double.NaN, rows);
    SortedMap<Double, int[]> periods = RowsByPeriod.of(context.cohort().start(), rows);
    periods.forEach(write);
    return periods.values();
  }

  /** Adds the number, mean, SD and percentiles of some values to a table's row. */
  static TableBuilder putDistribution(double[] values, TableBuilder table) {
    Percentiles percentiles = Percentiles.of(values);
    double mean = StatUtils.mean(values);
    table
        .put("rows", values.length)
        .put("mean", mean)
        .put("sd", values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values, mean)))
        .put("min", percentiles.at(0));
    IntStream.of(1, 5, 25, 50, 75, 95, 99)
        .forEach(percent -> table.put("p" + percent, percentiles.at(percent)));
    return table.put("max", percentiles.at(100));
  }
}
