package org.regimen.weights;

import java.util.Optional;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.Leaks;
import org.regimen.data.InputException;
import org.regimen.formula.Panel;

/** The inverse probability of having stayed under follow-up, from pooled logistic models. */
final class CensoringWeights {
  private final Cohort cohort;
  private final Panel panel;
  private final Weighting.Timing timing;
  private final BinaryModel denominator;
  private final Optional<BinaryModel> numerator;

  /**
   * Weights for each row.
   *
   * @param atStart for what is measured as the row begins: the product over earlier rows
   * @param atOutcome for the row's outcome
   */
  record Values(double[] atStart, double[] atOutcome) {}

  CensoringWeights(
      Cohort periods,
      Panel panel,
      Weighting.Models models,
      Optional<Weighting.Timing> stated,
      Findings findings) {
    this.panel = panel;
    cohort = periods;
    String origin = models.denominator().origin();
    if (!periods.hasCensoring()) {
      throw new InputException(
          origin,
          "There is a model of censoring, but the study names no censoring column.",
          "Add data.censoring.");
    }
    timing = timing(stated, origin, findings);
    int[] rows =
        periods.rows(
            row ->
                timing == Weighting.Timing.BEFORE_OUTCOME
                    || !(periods.endsInEvent(row)
                        || periods.stop()[row] >= periods.plannedEnd()[row]));
    Optional<BinaryModel> below =
        findings.attempt(
            () -> model("censoring-denominator", models.denominator(), rows, findings));
    numerator =
        models
            .numerator()
            .map(
                written -> {
                  Numerators.requireNoTimeVaryingCovariate(written, periods, findings);
                  String name = "censoring-numerator";
                  return model(
                      name, Numerators.marginal(written, name, periods, findings), rows, findings);
                });
    denominator = findings.require(below);
  }

  private BinaryModel model(String name, Model written, int[] rows, Findings findings) {
    BinaryModel model =
        new BinaryModel(
            name, written, panel, rows, cohort.censoring(), Finding.Severity.ERROR, findings);
    Leaks.check(cohort, model.quantities(), findings);
    return model;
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
    if (timing == Weighting.Timing.AFTER_OUTCOME
        && unseen.length > 0
        && cohort.outcomeType() == Cohort.OutcomeType.EVENT) {
      findings.warning(
          cohort.panel().place(unseen[0]),
          "Censoring is after-outcome, but the outcome is empty in %s that are censored. They are in no risk set, and no weight makes up for them."
              .formatted(cohort.panel().count(unseen)),
          "Use timing: before-outcome.");
    }
    return timing;
  }

  Values fit(Sample sample, double[] counts, Result.Builder out) {
    double[] above =
        numerator
            .map(model -> model.fit(sample, counts, out).probabilities())
            .orElseGet(() -> new double[counts.length]);
    double[] below = denominator.fit(sample, counts, out).probabilities();
    double[] atStart = new double[counts.length];
    double[] through = new double[counts.length];

    for (int subject = 0; subject < panel.subjects(); subject++) {
      double product = 1;
      for (int row = panel.firstRow(subject); row < panel.firstRow(subject + 1); row++) {
        atStart[row] = product;
        product *= Double.isNaN(below[row]) ? 1 : (1 - above[row]) / (1 - below[row]);
        through[row] = product;
      }
    }
    return new Values(atStart, timing == Weighting.Timing.BEFORE_OUTCOME ? through : atStart);
  }
}
