package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.Leaks;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.weights.InverseWeights;

/**
 * One strategy of the analysis, represented by the treatment weight that it gives each observed
 * row.
 */
interface StrategyWeights {

  String name();

  /** Each row's treatment weight: 0 once the subject has departed from the strategy. */
  double[] treatmentWeight(InverseWeights.Fitted weights, Findings findings);

  /** The natural course, which is weighted for censoring alone. */
  record NaturalCourseWeights(String name) implements StrategyWeights {
    @Override
    public double[] treatmentWeight(InverseWeights.Fitted weights, Findings findings) {
      return Rows.filled(weights.counts().length, 1);
    }
  }

  /**
   * Edwards' estimator. A row counts whenever its own treatment is the one that the strategy sets,
   * and is weighted by the subject's whole observed treatment history.
   */
  record CurrentRowWeights(String name, double[] matches) implements StrategyWeights {
    @Override
    public double[] treatmentWeight(InverseWeights.Fitted weights, Findings findings) {
      return Rows.product(weights.treatment(), matches);
    }
  }

  static StrategyWeights of(Strategy strategy, Analysis analysis, InverseWeights weights) {
    if (strategy.isNatural()) {
      return new NaturalCourseWeights(strategy.name());
    }
    Cohort cohort = weights.cohort();
    Findings findings = analysis.findings();
    String origin = analysis.options().origin();
    if (analysis.weighting().treatment().isEmpty()) {
      throw new InputException(
          origin,
          "Strategies need treatment weights, and the analysis has none.",
          "Add weights.treatment, with the confounders in its denominator.");
    }
    Intervention intervention = new Intervention(strategy, cohort.panel(), cohort.treatments());
    Leaks.check(cohort, intervention.quantities(), findings);
    String treatment = findings.require(weights.binaryTreatment());
    if (!intervention.treatments().equals(List.of(treatment))) {
      throw new InputException(
          strategy.origin(),
          "The strategy '"
              + strategy.name()
              + "' changes a treatment other than '"
              + treatment
              + "', which has no weights.",
          "Leave it out with the analysis's strategies key, or use the g-formula.");
    }
    Optional<Double> constant = intervention.constants().map(values -> values.get(treatment));
    if (analysis.options().get(IpwKaplanMeier.ADHERENCE) == IpwKaplanMeier.Adherence.HISTORY) {
      if (cohort.pattern(treatment) == Cohort.TreatmentPattern.BASELINE) {
        intervention.checkAtEntryOnly(treatment, cohort, findings);
      }
      return new CloneCensorWeights(
          new TreatmentRule(intervention, treatment, cohort), constant.isPresent());
    }
    return currentRow(strategy, constant, analysis, cohort, treatment);
  }

  private static StrategyWeights currentRow(
      Strategy strategy,
      Optional<Double> constant,
      Analysis analysis,
      Cohort cohort,
      String treatment) {
    String at = analysis.options().origin(IpwKaplanMeier.ADHERENCE);
    if (constant.isEmpty()
        || analysis.weighting().treatment().flatMap(Weighting.Models::numerator).isEmpty()) {
      throw new InputException(
          at,
          "adherence: current-row needs a treatment numerator, and strategies that set a constant; '"
              + strategy.name()
              + "' cannot be estimated so.",
          "Add the numerator or choose other strategies, or remove adherence.");
    }
    double[] treated = cohort.panel().input(treatment).orElseThrow().values();
    analysis
        .findings()
        .warning(
            at,
            "With adherence: current-row, people count whatever their earlier treatment was. That estimates the strategy only if the hazard depends on current treatment alone.",
            "Compare it with the default, which follows whole histories.");
    double set = constant.get();
    return new CurrentRowWeights(
        strategy.name(), Arrays.stream(treated).map(value -> value == set ? 1 : 0).toArray());
  }
}
