package org.regimen.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.regimen.api.Strategy;
import org.regimen.formula.Expression;

/** A strategy as a study defines it. */
record StrategySpec(
    String name,
    String origin,
    Map<String, Expression> set,
    Optional<Expression> where,
    Optional<Start> start,
    Optional<Chance> chance)
    implements Strategy {

  record StartSpec(String treatment, Expression condition, int grace, boolean isUniform)
      implements Start {}

  record ChanceSpec(Expression probability, boolean isPerSubject, Map<String, Expression> otherwise)
      implements Chance {}

  static Strategy natural(String origin) {
    return new StrategySpec(
        NATURAL, origin, Map.of(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** This strategy under another name, with every expression changed. */
  StrategySpec map(String newName, UnaryOperator<Expression> change) {
    return new StrategySpec(
        newName,
        origin,
        map(set, change),
        where.map(change),
        start.map(
            s ->
                new StartSpec(
                    s.treatment(), change.apply(s.condition()), s.grace(), s.isUniform())),
        chance.map(
            c ->
                new ChanceSpec(
                    change.apply(c.probability()), c.isPerSubject(), map(c.otherwise(), change))));
  }

  private static Map<String, Expression> map(
      Map<String, Expression> values, UnaryOperator<Expression> change) {
    Map<String, Expression> changed = new LinkedHashMap<>(values);
    changed.replaceAll((treatment, value) -> change.apply(value));
    return Collections.unmodifiableMap(changed);
  }

  /** The expressions for the values that the strategy assigns to treatments. */
  Stream<Expression> values() {
    return Stream.concat(
        set.values().stream(), chance.stream().flatMap(c -> c.otherwise().values().stream()));
  }

  /** The strategy's {@code where}, {@code start_when} and {@code probability} expressions. */
  Stream<Expression> conditions() {
    return Stream.of(where, start.map(Start::condition), chance.map(Chance::probability))
        .flatMap(Optional::stream);
  }
}
