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
record Rule(String treatment, Expression expression, OptionalInt grace) {

  static Rule set(String treatment, String value) {
    return new Rule(treatment, Expression.parse(value, "the design"), OptionalInt.empty());
  }

  static Rule start(String treatment, String condition, int grace) {
    return new Rule(treatment, Expression.parse(condition, "the design"), OptionalInt.of(grace));
  }

  /** A strategy's rule; empty if it has any part that a rule cannot express. */
  static Optional<Rule> of(Strategy strategy) {
    int parts = strategy.set().size() + (strategy.start().isPresent() ? 1 : 0);
    if (parts != 1 || strategy.where().isPresent() || strategy.chance().isPresent()) {
      return Optional.empty();
    }
    return strategy
        .start()
        .filter(start -> !start.isUniform())
        .map(start -> new Rule(start.treatment(), start.condition(), OptionalInt.of(start.grace())))
        .or(
            () ->
                strategy.set().entrySet().stream()
                    .findFirst()
                    .map(set -> new Rule(set.getKey(), set.getValue(), OptionalInt.empty())));
  }
}
