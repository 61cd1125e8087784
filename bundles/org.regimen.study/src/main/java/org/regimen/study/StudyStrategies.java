package org.regimen.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Strategy;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;
import org.regimen.formula.Expression;
import org.regimen.study.yaml.OptionDecoder;
import org.regimen.study.yaml.YamlNode;

/**
 * Reads all strategies of a study. A family, which is a strategy with {@code each}, is expanded
 * into one member for each combination of its variables' values.
 */
final class StudyStrategies {
  private static final int MAX_FAMILY = 1000;
  private static final int MAX_STRATEGIES = 5000;
  static final Option<Map<String, List<String>>> EACH =
      Option.named(
              Option.list(
                  Option.text(
                      "each",
                      "Makes one strategy for each value, such as x = 500, 350, 200. Write x in the rule, and {x} in the name.")))
          .orElse(Map.of());

  private final Findings findings;
  private final Map<String, Strategy> byName = new LinkedHashMap<>();
  private final Map<String, List<String>> families = new HashMap<>();
  private final List<Expression> expressions = new ArrayList<>();
  private final List<Expression> variables = new ArrayList<>();
  private final List<Expression> possibleLevels = new ArrayList<>();
  private boolean allReadable = true;

  StudyStrategies(
      YamlNode.Mapping study, List<String> treatments, OptionDecoder decoder, Findings findings) {
    this.findings = findings;
    byName.put(Strategy.NATURAL, StrategySpec.natural(study.origin()));
    study
        .get("strategies")
        .filter(node -> !node.isNull() && !node.isWord("none"))
        .ifPresent(
            node ->
                allReadable &=
                    findings
                        .attempt(
                            () ->
                                readAll(
                                    OptionDecoder.mapping("strategies", node),
                                    treatments,
                                    decoder.withExpressionListener(unchecked -> {})))
                        .orElse(false));
  }

  private boolean readAll(
      YamlNode.Mapping section, List<String> treatments, OptionDecoder decoder) {
    section
        .entries()
        .forEach(
            (name, entry) ->
                allReadable &=
                    findings
                        .attempt(() -> read(name, entry.value(), treatments, decoder))
                        .isPresent());
    return allReadable;
  }

  private List<String> read(
      String name, YamlNode node, List<String> treatments, OptionDecoder decoder) {
    if (name.equals(Strategy.NATURAL) || name.equals(Strategy.OBSERVED)) {
      throw reserved(name, node.origin());
    }
    YamlNode.Mapping mapping = OptionDecoder.mapping(name, node);
    Optional<Map<String, List<String>>> each = decoder.decodeOption(mapping, EACH);
    List<StrategySpec> members =
        List.of(new StrategyReader(name, mapping, treatments, decoder, findings).read());
    for (Map.Entry<String, List<String>> variable : findings.require(each).entrySet()) {
      members = expand(members, variable.getKey(), variable.getValue());
    }
    if (byName.size() + members.size() > MAX_STRATEGIES + 1) {
      throw new InputException(
          node.origin(),
          "The study has more than " + MAX_STRATEGIES + " strategies.",
          "Share them among several studies.");
    }
    for (StrategySpec member : members) {
      if (member.name().equals(Strategy.OBSERVED)
          || byName.putIfAbsent(member.name(), member) != null) {
        throw reserved(member.name(), member.origin());
      }
      member.conditions().forEach(expressions::add);
      List<Expression> values = member.values().filter(value -> value.asName().isEmpty()).toList();
      expressions.addAll(values);
      values.stream().filter(UnquotedLevels::mayBeLevel).forEach(possibleLevels::add);
    }
    List<String> names = members.stream().map(StrategySpec::name).toList();
    families.put(name, names);
    return names;
  }

  private static InputException reserved(String name, String origin) {
    return new InputException(
        origin,
        "The strategy name '" + name + "' is taken.",
        "Choose another; natural and observed always exist.");
  }

  private List<StrategySpec> expand(
      List<StrategySpec> members, String variable, List<String> values) {
    StrategySpec first = members.get(0);
    String slot = "{" + variable + "}";
    boolean used =
        Stream.concat(first.values(), first.conditions())
            .anyMatch(e -> e.names().contains(variable));
    if (!first.name().contains(slot) || !used) {
      throw new InputException(
          first.origin(),
          "The family '"
              + first.name()
              + "' must have "
              + slot
              + " in its name and "
              + variable
              + " in its rule.",
          "Use it in both, so that the members differ.");
    }
    if (values.isEmpty() || (long) members.size() * values.size() > MAX_FAMILY) {
      throw new InputException(
          first.origin(),
          "A family has from 1 to " + MAX_FAMILY + " members.",
          "Change the values of " + variable + ".");
    }
    variables.add(Expression.column(variable, first.origin()));
    List<StrategySpec> expanded = new ArrayList<>();
    for (StrategySpec member : members) {
      for (String text : values) {
        Expression value =
            Double.isNaN(Numbers.parse(text))
                ? Expression.text(text, member.origin())
                : Expression.parse(text, member.origin());
        expanded.add(
            member.map(
                member.name().replace(slot, text),
                expression -> expression.replace(variable, value)));
      }
    }
    return expanded;
  }

  /** The strategy with this name, or all members of the family with this name. */
  List<Strategy> named(String name, String origin) {
    Set<String> names = Set.copyOf(families.getOrDefault(name, List.of(name)));
    if (!byName.keySet().containsAll(names)) {
      findings.require(allReadable ? Optional.of(name) : Optional.empty());
      throw new InputException(
          origin, "There is no strategy '" + name + "'.", Spelling.suggest(name, byName.keySet()));
    }
    return all().stream().filter(strategy -> names.contains(strategy.name())).toList();
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  /** All strategies that could be read, with the natural course first. */
  List<Strategy> all() {
    return List.copyOf(byName.values());
  }

  /** The expressions whose names must be columns. */
  List<Expression> expressions() {
    return expressions;
  }

  /**
   * The assigned values that may be levels of a text treatment, in which case their words need not
   * be columns.
   */
  List<Expression> possibleLevels() {
    return possibleLevels;
  }

  /** The families' variables, which must not be columns. */
  List<Expression> variables() {
    return variables;
  }
}
