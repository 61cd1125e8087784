package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.stats.Distinct;
import org.regimen.stats.ProductLimit;

/**
 * Computes the risk curves and the Weibull hazard ratio that psi implies for never and always
 * treating. H from entry is the survival time under no treatment, and H exp(-psi) is that under
 * continuous treatment. Both are subject to artificial censoring.
 */
final class CounterfactualSurvival {
  private static final Estimand WEIBULL_SHAPE =
      new Estimand("weibull-shape", Estimand.Kind.MEASURE);
  private final Analysis analysis;
  private final SnaftFollowUp followUp;
  private final List<TreatmentDurations> durations;

  /** Whether each strategy that gets a curve treats always, rather than never. */
  private final Map<String, Boolean> strategies = new LinkedHashMap<>();

  /** Each subject's time from entry in ticks, and 1 if it ends in the outcome. */
  private record SurvivalTimes(double[] ticks, double[] events) {}

  CounterfactualSurvival(Analysis analysis, SnaftFollowUp followUp) {
    this.analysis = analysis;
    this.followUp = followUp;
    durations =
        IntStream.range(0, followUp.panel().subjects()).mapToObj(followUp::durations).toList();
    for (Strategy strategy : analysis.strategies()) {
      if (!strategy.isNatural()) {
        reasonForNoCurve(strategy)
            .ifPresentOrElse(
                reason ->
                    analysis
                        .findings()
                        .warning(
                            strategy.origin(),
                            "snaft gives no risk for '%s': %s.".formatted(strategy.name(), reason),
                            "Leave it out of this analysis with strategies:, or use another estimator for it."),
                () -> strategies.put(strategy.name(), dose(strategy) == 1));
      }
    }
  }

  private Optional<String> reasonForNoCurve(Strategy strategy) {
    Options options = analysis.options();
    Cohort cohort = followUp.cohort();
    if (dose(strategy) != 0 && dose(strategy) != 1) {
      return Optional.of("it is neither set: 0 nor set: 1");
    }
    if (options.isGiven(Snaft.MODIFIERS) || options.get(Snaft.INTENTION_TO_TREAT)) {
      return Optional.of("curves need one time ratio, without modifiers or intention_to_treat");
    }
    boolean together =
        Arrays.stream(cohort.rows(cohort::isFirst))
            .allMatch(row -> followUp.start(row) == followUp.start(0));
    return together ? Optional.empty() : Optional.of("subjects enter at different times");
  }

  /** The constant that a strategy gives in every row; NaN if it does anything else. */
  private double dose(Strategy strategy) {
    Expression value = strategy.set().get(followUp.treatmentName());
    return value == null
            || strategy.where().isPresent()
            || strategy.start().isPresent()
            || strategy.chance().isPresent()
        ? Double.NaN
        : followUp.panel().compile(value).constant().orElse(Double.NaN);
  }

  void report(Sample sample, GEstimation.Solution solution, Result.Builder out) {
    PsiEstimate effect = solution.parameters().get(0);
    double psi = effect.psi();
    if (Double.isNaN(psi)) {
      return;
    }
    double[] weights = new double[durations.size()];
    Arrays.setAll(
        weights,
        subject -> sample.count(subject) * solution.weights()[followUp.panel().firstRow(subject)]);
    if (analysis.options().get(Snaft.HAZARD_RATIO)) {
      SurvivalTimes untreated = times(false, psi);
      double shape = Weibull.shape(untreated.ticks(), untreated.events(), weights);
      out.add(Estimate.of(Key.ofTerm(Estimand.HAZARD_RATIO, effect.term()), Math.exp(shape * psi)));
      out.add(Estimate.of(Key.ofTerm(WEIBULL_SHAPE, ""), shape));
    }
    if (!strategies.isEmpty()) {
      out.add(curve(Strategy.NATURAL, times(false, 0), weights));
    }
    strategies.forEach(
        (name, always) -> {
          SurvivalTimes times = times(always, psi);
          out.add(curve(name, times, weights));
          double horizon = horizon(times, weights);
          if (sample.isOriginal()
              && analysis.reportTimes().stream().anyMatch(time -> followUp.ticks(time) > horizon)) {
            out.findings()
                .note(
                    analysis.options().origin(),
                    "Artificial censoring ends the curve of '%s' at %s."
                        .formatted(name, Numbers.round(followUp.time(horizon), 4)),
                    "Give earlier times in report_at.");
          }
        });
  }

  private SurvivalTimes times(boolean always, double psi) {
    double[] ticks = new double[durations.size()];
    double[] events = new double[ticks.length];
    for (int subject = 0; subject < ticks.length; subject++) {
      TreatmentDurations own = durations.get(subject);
      ticks[subject] = Math.ceil(always ? own.mirrored().recensored(-psi) : own.recensored(psi));
      events[subject] = followUp.hasEvent(subject) && own.uncensoredRange().contains(psi) ? 1 : 0;
    }
    return new SurvivalTimes(ticks, events);
  }

  /** The last time, in ticks, at which anyone with weight is followed. */
  private double horizon(SurvivalTimes times, double[] weights) {
    return followUp.start(0)
        + Range.of(Rows.select(times.ticks(), Rows.where(weights.length, i -> weights[i] > 0)))
            .greatest();
  }

  private Curve curve(String strategy, SurvivalTimes times, double[] weights) {
    double entry = followUp.start(0);
    DoubleStream steps =
        Arrays.stream(Rows.where(weights.length, i -> times.events()[i] * weights[i] > 0))
            .mapToDouble(i -> entry + times.ticks()[i]);
    double[] axis =
        Distinct.of(
            DoubleStream.concat(
                    DoubleStream.concat(steps, DoubleStream.of(entry, horizon(times, weights)))
                        .map(followUp::time),
                    analysis.reportTimes().stream().mapToDouble(Double::doubleValue))
                .toArray());
    double[] zeros = new double[weights.length];
    double[] risks =
        new ProductLimit(zeros, times.ticks(), times.events(), zeros)
            .risk(weights, Arrays.stream(axis).map(time -> followUp.ticks(time) - entry).toArray());
    return Curve.of(Key.of(Estimand.RISK, strategy), axis, risks);
  }
}
