package org.regimen.simulation;

import java.util.Optional;
import java.util.OptionalInt;
import org.regimen.api.Strategy;
import org.regimen.formula.Expression;

/**
 * What a strategy does, whatever it is called. Two strategies with equal rules are the same
 * intervention.
 *
 * @param expression the value set, or the condition for starting
 * @param grace the rows allowed for starting, as people did; empty if the rule sets a value
 */
record DesignRule(String treatment, Expression expression, OptionalInt grace) {

  static DesignRule set(String treatment, String value) {
    return new DesignRule(treatment, Expression.parse(value, "the design"), OptionalInt.empty());
  }

  static DesignRule start(String treatment, String condition, int grace) {
    return new DesignRule(
        treatment, Expression.parse(condition, "the design"), OptionalInt.of(grace));
  }

  /** A strategy's rule; empty if it has any part that a rule cannot express. */
  static Optional<DesignRule> of(Strategy strategy) {
    int parts = strategy.set().size() + (strategy.start().isPresent() ? 1 : 0);
    if (parts != 1 || strategy.where().isPresent() || strategy.chance().isPresent()) {
      return Optional.empty();
    }
    return strategy
        .start()
        .filter(start -> !start.isUniform())
        .map(
            start ->
                new DesignRule(start.treatment(), start.condition(), OptionalInt.of(start.grace())))
        .or(
            () ->
                strategy.set().entrySet().stream()
                    .findFirst()
                    .map(set -> new DesignRule(set.getKey(), set.getValue(), OptionalInt.empty())));
  }
}
