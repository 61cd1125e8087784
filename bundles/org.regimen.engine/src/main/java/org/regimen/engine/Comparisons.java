package org.regimen.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;

/** The differences between analyses that estimate the same thing from the same resamples. */
final class Comparisons {
  /** Analyses that differ by less than this agree, even if their replicates differ by as little. */
  private static final double SAME = 1e-9;

  private final TableBuilder table =
      new TableBuilder(
          "analysis",
          "other",
          "estimand",
          "strategy",
          "reference",
          "time",
          "term",
          "scale",
          "difference",
          "se",
          "lower",
          "upper",
          "replicates",
          "verdict");

  private Comparisons() {}

  static Table of(List<Plan.Job> jobs, List<AnalysisResults> results) {
    Comparisons comparisons = new Comparisons();
    for (int a = 0; a < jobs.size(); a++) {
      for (int b = a + 1; b < jobs.size(); b++) {
        if (shareResamples(jobs.get(a), jobs.get(b))
            && jobs.get(a).prepared().target().equals(jobs.get(b).prepared().target())) {
          comparisons.compare(results.get(a), results.get(b));
        }
      }
    }
    return comparisons.table.build();
  }

  /**
   * A cut only ever removes subjects, and the later to enter first, so equal numbers are equal
   * sets.
   */
  private static boolean shareResamples(Plan.Job a, Plan.Job b) {
    return a.analysis().spec().inference().seed() == b.analysis().spec().inference().seed()
        && Arrays.equals(a.strata(), b.strata());
  }

  private void compare(AnalysisResults first, AnalysisResults second) {
    for (int i = 0; i < first.estimates().size(); i++) {
      Row row = first.estimates().get(i);
      boolean samePeriod =
          !Double.isNaN(row.time()) || first.outline().end() == second.outline().end();
      for (int j = 0; samePeriod && row.isEffectOrOutcome() && j < second.estimates().size(); j++) {
        Row other = second.estimates().get(j);
        if (row.key().equals(other.key()) && Double.compare(row.time(), other.time()) == 0) {
          add(first, i, second, j);
        }
      }
    }
  }

  private void add(AnalysisResults first, int i, AnalysisResults second, int j) {
    Row row = first.estimates().get(i);
    boolean log = row.key().estimand().kind() == Estimand.Kind.RATIO;
    DoubleBinaryOperator gap = log ? (x, y) -> Math.log(x / y) : (x, y) -> x - y;
    double[] gaps =
        IntStream.range(0, Math.min(first.replicates().size(), second.replicates().size()))
            .filter(
                r ->
                    first.replicates().get(r).failure().isEmpty()
                        && second.replicates().get(r).failure().isEmpty())
            .mapToDouble(
                r ->
                    gap.applyAsDouble(
                        first.replicates().get(r).values()[i],
                        second.replicates().get(r).values()[j]))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    double difference = gap.applyAsDouble(row.estimate(), second.estimates().get(j).estimate());
    Estimate.Interval interval =
        new Intervals(first.outline().inference()).of(difference, gaps, false);
    if (!Double.isNaN(interval.lower() + interval.upper())) {
      Key key = row.key();
      table
          .row()
          .put("analysis", first.outline().name())
          .put("other", second.outline().name())
          .put("estimand", key.estimand().name())
          .put("strategy", key.strategy())
          .put("reference", key.reference())
          .put("time", row.time())
          .put("term", key.term())
          .put("scale", log ? "log" : "linear")
          .put("difference", difference)
          .put("se", interval.se())
          .put("lower", interval.lower())
          .put("upper", interval.upper())
          .put("replicates", gaps.length)
          .put(
              "verdict",
              interval.lower() > SAME || interval.upper() < -SAME ? "disagree" : "compatible");
    }
  }
}
