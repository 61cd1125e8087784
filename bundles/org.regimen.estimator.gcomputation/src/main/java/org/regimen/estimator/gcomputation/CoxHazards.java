package org.regimen.estimator.gcomputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.Competing;
import org.regimen.api.model.CoxModel;
import org.regimen.api.model.Prediction;
import org.regimen.api.model.RiskTally;
import org.regimen.data.Numbers;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.CoxWeights;
import org.regimen.stats.Ties;

/**
 * Cox models with Breslow's baseline hazard, so that survival is exp(-H). With a competing event,
 * the probability of either event at a time is shared between them in proportion to their hazards.
 */
final class CoxHazards implements HazardModels {
  private final List<CoxModel> models = new ArrayList<>();
  private final double[] times;

  private record Cause(CoxModel model, CoxModel.Fitted fit, double[][] baseline) {}

  CoxHazards(Analysis analysis, Panel panel) {
    Cohort cohort = analysis.cohort();
    Options options = analysis.options();
    Findings findings = analysis.findings();
    Ties ties = options.get(GComputation.TIES);
    Optional<CoxModel> outcome =
        findings.attempt(
            () ->
                new CoxModel(
                    "outcome",
                    options.get(GComputation.MODEL),
                    CoxModel.Data.of(cohort, panel, cohort.outcome()),
                    ties,
                    findings));
    Optional<CoxModel> competing =
        options
            .find(Competing.MODEL)
            .map(
                model ->
                    new CoxModel(
                        "competing",
                        model,
                        CoxModel.Data.of(cohort, panel, cohort.competing()),
                        ties,
                        findings));
    models.add(findings.require(outcome));
    competing.ifPresent(models::add);
    times = cohort.eventTimes(List.of());
    check(analysis);
  }

  private void check(Analysis analysis) {
    Cohort cohort = analysis.cohort();
    Findings findings = analysis.findings();
    for (Quantity quantity : quantities()) {
      boolean running = quantity.readsHistory() && !quantity.columnsAfterEntry().isEmpty();
      if (running || !Collections.disjoint(quantity.columnsAfterEntry(), cohort.timeColumns())) {
        findings.add(
            quantity
                .source()
                .fault(
                    "The term "
                        + quantity.source()
                        + " changes with time, and this Cox model takes baseline terms alone.",
                    "Remove it: the baseline hazard holds the time. For an effect that changes, use strata() or hazard: pooled-logistic."));
      }
    }
    double followed = models.stream().mapToDouble(CoxModel::followedUntil).min().orElseThrow();
    if (followed < Collections.max(analysis.reportTimes())) {
      findings.warning(
          analysis.options().origin(GComputation.MODEL),
          "In some stratum nobody is at risk after "
              + Numbers.format(followed)
              + ", so its hazard counts as 0 from then on and later risks are too low.",
          "Report at earlier times, or merge strata.");
    }
  }

  @Override
  public List<Quantity> quantities() {
    return models.stream().flatMap(model -> model.quantities().stream()).toList();
  }

  @Override
  public double[] times() {
    return times.clone();
  }

  @Override
  public BiFunction<Frame, String, Consumer<RiskTally>> fit(
      Sample sample, double[] counts, Result.Builder out) {
    List<Cause> causes = new ArrayList<>();
    for (CoxModel model : models) {
      CoxModel.Fitted fit = model.fit(sample, CoxWeights.of(counts), out.findings());
      if (sample.isOriginal()) {
        fit.tabulate(fit.variance(), out);
      }
      causes.add(new Cause(model, fit, fit.baselineHazard(times)));
    }
    return (frame, strategy) -> {
      List<Prediction> predictions =
          causes.stream().map(cause -> cause.fit().in(frame, strategy, false)).toList();
      return tally -> add(causes, predictions, frame, tally);
    };
  }

  private void add(List<Cause> causes, List<Prediction> predictions, Frame frame, RiskTally tally) {
    int size = frame.size();
    double[][] ratios =
        predictions.stream()
            .map(p -> Arrays.stream(p.compute(0), 0, size).map(Math::exp).toArray())
            .toArray(double[][]::new);
    int[][] strata =
        causes.stream().map(cause -> cause.model().strata(frame)).toArray(int[][]::new);
    double[][] baseline = causes.get(0).baseline();
    double[][] other = causes.get(causes.size() - 1).baseline();
    double[] p = new double[size];
    double[] q = new double[size];
    for (int t = 1; t < times.length; t++) {
      for (int i = 0; i < size; i++) {
        double outcome = baseline[strata[0][i]][t] * ratios[0][i];
        double competing = causes.size() == 1 ? 0 : other[strata[1][i]][t] * ratios[1][i];
        double either = 1 - Math.exp(-outcome - competing);
        q[i] = competing == 0 ? 0 : either * competing / (outcome + competing);
        p[i] = outcome == 0 || q[i] == 1 ? 0 : (either - q[i]) / (1 - q[i]);
      }
      tally.add(t - 1, p, q);
    }
  }
}
