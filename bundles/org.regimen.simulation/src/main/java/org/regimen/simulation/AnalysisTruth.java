package org.regimen.simulation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Key;
import org.regimen.api.Options;
import org.regimen.api.Strategy;

/**
 * Matches the estimates of one analysis to the design's true values. Strategies are matched by
 * their rules, because a strategy's name does not show what it does.
 *
 * @param strategies the design's name for each of the analysis's strategies that has one
 * @param noTruthReason the reason, if there is one, why none of the analysis's estimates has a true
 *     value
 */
record AnalysisTruth(
    TrueValues truth, Map<String, String> strategies, Optional<String> noTruthReason) {

  /**
   * The estimators' options that change an estimand without changing its name, each with the reason
   * to report.
   */
  private static final Map<String, String> OTHER_ESTIMANDS =
      Map.of(
          "standardise_to", "standardise_to changes the population.",
          "intention_to_treat", "intention_to_treat changes the effect that is estimated.");

  static AnalysisTruth of(Estimator estimator, Analysis analysis, TrueValues truth) {
    Map<String, String> names = new HashMap<>();
    for (Strategy strategy : analysis.strategies()) {
      truth.nameOf(strategy).ifPresent(name -> names.put(strategy.name(), name));
    }
    Optional.ofNullable(names.get(Strategy.NATURAL))
        .ifPresent(natural -> names.put(Strategy.OBSERVED, natural));
    names.put("", "");
    Options options = analysis.options();
    Optional<String> obstacle =
        estimator.options().stream()
            .filter(option -> OTHER_ESTIMANDS.containsKey(option.key()) && options.isGiven(option))
            .filter(option -> options.find(option).filter(Boolean.FALSE::equals).isEmpty())
            .findFirst()
            .map(option -> OTHER_ESTIMANDS.get(option.key()));
    return new AnalysisTruth(truth, Map.copyOf(names), obstacle);
  }

  /** Returns the true value of one of the analysis's estimates, if the design has it. */
  Optional<TrueValues.Value> truthOf(EvaluationTarget target) {
    Key key = target.key();
    String strategy = strategies.get(key.strategy());
    String reference = strategies.get(key.reference());
    return noTruthReason.isPresent() || strategy == null || reference == null
        ? Optional.empty()
        : truth.of(new Key(key.estimand(), strategy, reference, key.term()), target.time());
  }

  /** Explains why an estimate has no true value. */
  String whyNoTruth(Key key) {
    return noTruthReason
        .or(
            () ->
                Stream.of(key.strategy(), key.reference())
                    .filter(name -> !strategies.containsKey(name))
                    .findFirst()
                    .map(name -> "The design has no truth for the rule of '" + name + "'."))
        .orElse("The design has no truth for this quantity.");
  }
}
