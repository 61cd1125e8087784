package org.regimen.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * The pooled logistic models behind inverse probability of censoring weights. Each cause of
 * censoring is modelled among those not lost to an earlier cause, so that the probabilities of
 * remaining uncensored multiply.
 */
final class CensoringWeights {
  private final Cohort cohort;
  private final Weighting.Timing timing;
  private final List<BinaryModel> denominators = new ArrayList<>();
  private final List<BinaryModel> numerators = new ArrayList<>();

  /** With no models, all weights are 1. */
  CensoringWeights(Weighting weighting, WeightModelContext context) {
    cohort = context.cohort();
    List<Weighting.Cause> causes = weighting.censoring();
    if (causes.isEmpty()) {
      timing = Weighting.Timing.AFTER_OUTCOME;
      return;
    }
    String origin = causes.get(0).denominator().origin();
    if (!cohort.hasCensoring()) {
      throw new InputException(
          origin,
          "There is a model of censoring, but the study names no censoring column.",
          "Add data.censoring.");
    }
    timing = timing(weighting.timing(), origin, context.findings());
    int[] rows =
        cohort.rows(
            row ->
                timing == Weighting.Timing.BEFORE_OUTCOME
                    || !(cohort.endsInEvent(row)
                        || cohort.stop()[row] >= cohort.plannedEnd()[row]));
    List<double[]> losses = causes.stream().map(cause -> losses(cause, context.panel())).toList();
    requireOneCauseEach(losses, origin);
    if (rows.length == 0) {
      context
          .findings()
          .note(
              origin,
              "Every row ends with an event or at the planned end, so no censoring model is fitted.",
              "");
      return;
    }
    for (int c = 0; c < causes.size(); c++) {
      double[] lost = losses.get(c);
      add(causes.get(c), rows, lost, context);
      rows = Rows.among(rows, row -> lost[row] == 0);
    }
  }

  private double[] losses(Weighting.Cause cause, Panel panel) {
    int[] censored = cohort.rows(row -> cohort.censoring()[row] == 1);
    return cause
        .event()
        .map(
            event ->
                Arrays.stream(panel.requireFinite(panel.compile(event).requireNumbers(), censored))
                    .map(value -> value == 0 ? 0 : 1)
                    .toArray())
        .map(holds -> Rows.product(holds, cohort.censoring()))
        .orElse(cohort.censoring());
  }

  private void requireOneCauseEach(List<double[]> losses, String origin) {
    int[] unclear =
        cohort.rows(
            row ->
                cohort.censoring()[row] == 1
                    && losses.stream().filter(lost -> lost[row] == 1).count() != 1);
    if (unclear.length > 0) {
      throw new InputException(
          cohort.panel().place(unclear[0]),
          "A censored row must have exactly one of the causes at "
              + origin
              + ", and this does not: "
              + cohort.panel().count(unclear)
              + " in all.",
          "Make the causes' events cover data.censoring without overlap.");
    }
  }

  private void add(Weighting.Cause cause, int[] rows, double[] lost, WeightModelContext context) {
    String part = cause.name().isEmpty() ? "" : "[" + cause.name() + "]";
    String name = "censoring-numerator" + part;
    Findings findings = context.findings();
    findings
        .attempt(
            () -> context.logistic("censoring-denominator" + part, cause.denominator(), rows, lost))
        .ifPresent(denominators::add);
    findings
        .attempt(
            () ->
                NumeratorModels.of(
                        cause, name, () -> TimeGrid.isCommon(cohort, row -> true), context)
                    .map(model -> context.logistic(name, model, rows, lost)))
        .flatMap(model -> model)
        .ifPresent(numerators::add);
  }

  private Weighting.Timing timing(
      Optional<Weighting.Timing> stated, String origin, Findings findings) {
    int[] seen =
        cohort.rows(row -> cohort.censoring()[row] == 1 && !Double.isNaN(cohort.outcome()[row]));
    int[] unseen =
        cohort.rows(row -> cohort.censoring()[row] == 1 && Double.isNaN(cohort.outcome()[row]));
    Weighting.Timing timing =
        stated.orElse(
            unseen.length > 0 ? Weighting.Timing.BEFORE_OUTCOME : Weighting.Timing.AFTER_OUTCOME);
    double end = Range.of(cohort.stop()).greatest();
    int[] missed =
        Rows.among(
            unseen,
            row -> cohort.outcomeType() == Cohort.OutcomeType.EVENT || cohort.stop()[row] == end);
    if (stated.isEmpty()) {
      findings.note(
          origin,
          "The timing of censoring is taken to be %s, because the outcome is %s in censored rows."
              .formatted(Option.spell(timing), unseen.length > 0 ? "empty" : "filled in"),
          "Set weights.censoring.timing to state it.");
    }
    if (timing == Weighting.Timing.BEFORE_OUTCOME && seen.length > 0) {
      findings.warning(
          cohort.panel().place(seen[0]),
          "Censoring is before-outcome, but the outcome is filled in in %s that are censored. They stay at risk, as in the R package ipw."
              .formatted(cohort.panel().count(seen)),
          "Leave the outcome empty where it was not seen, or use timing: after-outcome.");
    }
    if (timing == Weighting.Timing.AFTER_OUTCOME && missed.length > 0) {
      findings.warning(
          cohort.panel().place(missed[0]),
          "Censoring is after-outcome, but the outcome is empty in %s that are censored. They are in no risk set, and no weight makes up for them."
              .formatted(cohort.panel().count(missed)),
          "Use timing: before-outcome.");
    }
    return timing;
  }

  boolean isPresent() {
    return !denominators.isEmpty();
  }

  boolean isStabilised() {
    return numerators.size() == denominators.size();
  }

  FittedCensoringWeights fit(Sample sample, double[] counts, Result.Builder out) {
    return FittedCensoringWeights.of(
        uncensoredProbabilities(numerators, sample, counts, out),
        uncensoredProbabilities(denominators, sample, counts, out),
        cohort.panel(),
        timing == Weighting.Timing.BEFORE_OUTCOME);
  }

  /** Each row's probability of not being lost; 1 where no model applies. */
  private static double[] uncensoredProbabilities(
      List<BinaryModel> models, Sample sample, double[] counts, Result.Builder out) {
    return models.stream()
        .map(model -> complement(model.fit(sample, counts, out).probabilities()))
        .reduce(Rows::product)
        .orElseGet(() -> Rows.filled(counts.length, 1));
  }

  private static double[] complement(double[] lost) {
    for (int row = 0; row < lost.length; row++) {
      lost[row] = Double.isNaN(lost[row]) ? 1 : 1 - lost[row];
    }
    return lost;
  }
}
