package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.stats.ProductLimit;
import org.regimen.weights.InverseWeights;
import org.regimen.weights.StructuralCox;

/**
 * A prepared analysis, which estimates each strategy's weighted product-limit curve, attributable
 * fraction and hazard ratio.
 */
final class WeightedCurves implements Prepared {
  private static final Estimand ATTRIBUTABLE =
      new Estimand("attributable-fraction", Estimand.Kind.MEASURE);

  private final Analysis analysis;
  private final InverseWeights weights;
  private final List<StrategyWeights> arms;
  private final double[] times;
  private final ProductLimit estimator;
  private final Optional<StackedCox> stacked;
  private final List<TimeToTreatment> starts;

  /**
   * A strategy's risk curve in one sample, with its treatment weights and its combined treatment
   * and censoring weights before and after truncation.
   */
  private record WeightedRisk(double[] treatment, double[] whole, double[] truncated, Curve risk) {}

  WeightedCurves(Analysis analysis) {
    this.analysis = analysis;
    Options options = analysis.options();
    Findings findings = analysis.findings();
    analysis
        .weighting()
        .treatment()
        .filter(
            t -> t.kind().orElse(Weighting.TreatmentKind.BINARY) != Weighting.TreatmentKind.BINARY)
        .ifPresent(this::refuse);
    if (options.isGiven(StructuralCox.TIES) && !options.get(IpwKaplanMeier.HAZARD_RATIO)) {
      findings.note(
          options.origin(StructuralCox.TIES), "ties has no effect without hazard_ratio: true.", "");
    }
    weights = InverseWeights.marginal(analysis);
    if (weights.binaryTreatment().isEmpty() && !findings.hasErrors()) {
      analysis.weighting().treatment().ifPresent(this::refuse);
    }
    Cohort cohort = weights.cohort();
    arms =
        analysis.strategies().stream()
            .flatMap(
                strategy ->
                    findings
                        .attempt(() -> StrategyWeights.of(strategy, analysis, weights))
                        .stream())
            .toList();
    times = cohort.eventTimes(analysis.reportTimes());
    estimator =
        new ProductLimit(cohort.start(), cohort.stop(), cohort.outcome(), cohort.competing());
    stacked =
        Optional.of(cohort)
            .filter(any -> options.get(IpwKaplanMeier.HAZARD_RATIO))
            .map(
                rows ->
                    new StackedCox(rows, options.get(StructuralCox.TIES), analysis.confidence()));
    starts =
        weights
            .binaryTreatment()
            .filter(name -> cohort.pattern(name) == Cohort.TreatmentPattern.INITIATION)
            .map(name -> new TimeToTreatment(cohort, name))
            .stream()
            .toList();
  }

  private void refuse(Weighting.Treatment models) {
    throw new InputException(
        models.denominator().origin(),
        "Weighted curves need a treatment of 0 and 1.",
        "Recode it in data.derive, or use msm-cox or the g-formula.");
  }

  /** The attributable fraction restates the risks, and the time to treatment describes the data. */
  @Override
  public Optional<Meaning> meaning(Key key) {
    return Optional.of(Meaning.AUXILIARY)
        .filter(any -> key.estimand().kind() == Estimand.Kind.MEASURE);
  }

  @Override
  public Result estimate(Sample sample) {
    Result.Builder out = new Result.Builder();
    InverseWeights.Fitted fitted = weights.fit(sample, out);
    // The weights' own warnings quote numbers, which would differ in every replicate.
    Findings findings = sample.isOriginal() ? out.findings() : new Findings();
    sample.checkCancelled();
    WeightedRisk natural = weigh(arms.get(0), fitted, findings);
    int referenceIndex = analysis.strategies().indexOf(analysis.reference());
    WeightedRisk reference =
        referenceIndex == 0 ? natural : weigh(arms.get(referenceIndex), fitted, findings);
    for (int s = 0; s < arms.size(); s++) {
      sample.checkCancelled();
      WeightedRisk own =
          s == 0 ? natural : s == referenceIndex ? reference : weigh(arms.get(s), fitted, findings);
      out.addRisk(own.risk());
      if (s > 0) {
        out.add(attributable(own.risk(), natural.risk()));
      }
      if (s != referenceIndex) {
        Key key =
            own.risk()
                .key()
                .withEstimand(Estimand.HAZARD_RATIO)
                .against(analysis.reference().name());
        stacked.ifPresent(
            cox ->
                out.add(
                    cox.hazardRatio(
                        key,
                        own.truncated(),
                        reference.truncated(),
                        fitted.counts(),
                        sample.isOriginal())));
      }
      if (sample.isOriginal()) {
        sample.checkCancelled();
        diagnose(analysis.strategies().get(s), own, fitted, out);
      }
    }
    sample.checkCancelled();
    starts.forEach(start -> out.add(start.curve(fitted)));
    if (sample.isOriginal()) {
      sample.checkCancelled();
      fitted.diagnose(out);
    }
    return out.build();
  }

  private WeightedRisk weigh(StrategyWeights arm, InverseWeights.Fitted fitted, Findings findings) {
    double[] treatment = arm.treatmentWeight(fitted, findings);
    double[] whole = fitted.combine(treatment);
    double[] truncated = fitted.truncate(whole);
    return new WeightedRisk(
        treatment,
        whole,
        truncated,
        Curve.of(
            Key.of(Estimand.RISK, arm.name()),
            times,
            estimator.risk(Rows.product(truncated, fitted.counts()), times)));
  }

  /** The share of the natural course's risk that the strategy would remove. */
  private Curve attributable(Curve risk, Curve natural) {
    double[] fraction =
        Arrays.stream(times)
            .map(time -> natural.at(time) > 0 ? 1 - risk.at(time) / natural.at(time) : Double.NaN)
            .toArray();
    return Curve.of(
        risk.key().withEstimand(ATTRIBUTABLE).against(Strategy.NATURAL), times, fraction);
  }

  private void diagnose(
      Strategy strategy, WeightedRisk own, InverseWeights.Fitted fitted, Result.Builder out) {
    new FollowUpTable(weights.cohort(), analysis.reportTimes())
        .report(strategy, own.truncated(), out);
    StrategyRiskSetTable.report(weights.cohort(), strategy.name(), own.truncated(), out);
    fitted.describe(strategy.name(), own.treatment(), own.truncated(), out);
    double[] at = analysis.reportTimes().stream().mapToDouble(time -> time).toArray();
    fitted.forEachTruncation(
        own.whole(),
        out,
        (clamped, row) -> {
          double[] risk = estimator.risk(clamped, at);
          for (int k = 0; k < at.length; k++) {
            row.get()
                .put("estimand", Estimand.RISK.name())
                .put("strategy", strategy.name())
                .put("time", at[k])
                .put("estimate", risk[k]);
          }
        });
  }
}
