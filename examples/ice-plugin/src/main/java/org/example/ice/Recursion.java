package org.example.ice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.example.ice.MeanModel.Means;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Model;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Formula;

/**
 * The risk by the end of interval K, from k = K back to the first:
 *
 * <pre>
 * Q(k, a) = h + (1 - h) (1 - d) E[V(k + 1) | history, a, still followed]
 * V(k)    = (1 - g) Q(k, 0) + g Q(k, 1)
 * </pre>
 *
 * <p>h and d are the hazards of the outcome and then of the competing event given the history and
 * treatment a, g is the probability that the strategy treats, and V(K + 1) is 0. The risk is the
 * mean of V at entry. One regression of "the outcome, or else V" would be biased by people lost
 * after the outcome is seen, as it would keep all events but only some survivors.
 */
final class Recursion implements Prepared {
  private final Cohort periods;
  private final TimeGrid grid;
  private final double[] times;
  private final List<Interval> intervals = new ArrayList<>();
  private final Map<String, double[]> treats = new LinkedHashMap<>();

  /** The rows at risk in an interval, and its regressions. The last has no later risk. */
  private record Interval(
      int[] rows, MeanModel outcome, Optional<MeanModel> competing, Optional<MeanModel> later) {}

  private record Hazards(Means outcome, Means competing) {}

  Recursion(Analysis analysis) {
    periods = analysis.cohort().periods();
    String origin = analysis.options().origin();
    if (periods.outcomeType() != Cohort.OutcomeType.EVENT || periods.treatments().size() != 1) {
      throw new InputException(
          origin, "ICE needs one treatment, and an outcome that is an event.", "Use g-formula.");
    }
    grid = new TimeGrid(periods, origin, "Put the rows on a common grid.");
    grid.check(analysis.reportTimes(), origin, analysis.findings());
    times = grid.times();
    int[] late = periods.rows(row -> periods.isFirst(row) && grid.stepOf(row) > 0);
    if (late.length > 0) {
      throw new InputException(
          periods.panel().place(late[0]),
          "ICE needs everyone to enter at one time, and this subject enters later.",
          "Count time from each subject's entry.");
    }
    for (Strategy strategy : analysis.strategies()) {
      treats.put(strategy.name(), Assignment.probabilities(strategy, periods));
    }
    for (int k = 0; k < grid.steps(); k++) {
      int step = k;
      intervals.add(interval(k, periods.rows(row -> grid.stepOf(row) == step), analysis));
    }
  }

  private Interval interval(int k, int[] rows, Analysis analysis) {
    Model model = analysis.options().get(Ice.MODEL);
    Formula terms = terms(model);
    Formula hazard = terms(analysis.options().find(Ice.HAZARD_MODEL).orElse(model));
    String name = " in interval " + (k + 1);
    int[] seen = Rows.among(rows, row -> !Double.isNaN(periods.outcome()[row]));
    int[] spared = Rows.among(seen, row -> periods.outcome()[row] == 0);
    int[] followed =
        Rows.among(rows, row -> row + 1 < periods.stop().length && !periods.isFirst(row + 1));
    return new Interval(
        rows,
        new MeanModel("outcome" + name, hazard, seen, rows, periods, analysis),
        periods.hasCompeting() && followed.length > 0
            ? Optional.of(
                new MeanModel("competing" + name, hazard, spared, rows, periods, analysis))
            : Optional.empty(),
        followed.length > 0
            ? Optional.of(
                new MeanModel("later risk" + name, terms, followed, rows, periods, analysis))
            : Optional.empty());
  }

  private static Formula terms(Model model) {
    if (model.where().isPresent()) {
      throw new InputException(
          model.origin(), "ICE's models take no where.", "Give the terms alone.");
    }
    return model.terms();
  }

  @Override
  public Result estimate(Sample sample) {
    Result.Builder result = new Result.Builder();
    Findings findings = result.findings();
    double[] counts = sample.rowCounts(periods.panel());
    List<Hazards> hazards = new ArrayList<>();
    for (Interval interval : intervals) {
      hazards.add(
          new Hazards(
              interval.outcome().fit(sample, periods.outcome(), counts, findings),
              interval
                  .competing()
                  .map(model -> model.fit(sample, periods.competing(), counts, findings))
                  .orElse(Means.zero(interval.rows().length))));
    }
    treats.forEach(
        (strategy, treated) -> {
          double[] risks = new double[times.length];
          for (int end = 1; end < risks.length; end++) {
            risks[end] = risk(hazards.subList(0, end), treated, sample, counts, findings);
          }
          Curve risk = Curve.of(Key.of(Estimand.RISK, strategy), times, risks);
          result.add(risk);
          result.add(risk.restrictedMean(grid.eventLeads(counts)));
        });
    return result.build();
  }

  /** The risk by the end of the last interval whose hazards are given. */
  private double risk(
      List<Hazards> hazards, double[] treated, Sample sample, double[] counts, Findings findings) {
    // V(k + 1), put in the subject's row of interval k, where it is the response.
    double[] next = new double[counts.length];
    double[] value = {};
    for (int k = hazards.size() - 1; k >= 0; k--) {
      int[] rows = intervals.get(k).rows();
      Means later =
          k == hazards.size() - 1
              ? Means.zero(rows.length)
              : intervals.get(k).later().orElseThrow().fit(sample, next, counts, findings);
      value = value(hazards.get(k), later, Rows.select(treated, rows));
      for (int i = 0; k > 0 && i < rows.length; i++) {
        next[rows[i] - 1] = value[i];
      }
    }
    double[] people = Rows.select(counts, intervals.get(0).rows());
    return Arrays.stream(Rows.product(value, people)).sum() / Arrays.stream(people).sum();
  }

  private static double[] value(Hazards hazards, Means later, double[] treated) {
    Means h = hazards.outcome();
    Means d = hazards.competing();
    double[] value = new double[treated.length];
    for (int i = 0; i < value.length; i++) {
      double q0 =
          h.untreated()[i] + (1 - h.untreated()[i]) * (1 - d.untreated()[i]) * later.untreated()[i];
      double q1 = h.treated()[i] + (1 - h.treated()[i]) * (1 - d.treated()[i]) * later.treated()[i];
      // Rounding could otherwise pass 1.
      value[i] = Math.min(1, (1 - treated[i]) * q0 + treated[i] * q1);
    }
    return value;
  }
}
