package org.regimen.study.yaml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;

/**
 * Converts YAML nodes to the types that options declare. It continues after a fault, so that all
 * faults are reported together.
 */
public final class OptionDecoder {
  public static final List<String> MODEL_KEYS = List.of("terms", "where", "otherwise");

  private final Findings findings;
  private final Map<String, Expression> groups;
  private final Function<Expression, Table> tables;
  private final Consumer<Expression> expressionListener;

  /**
   * Creates a decoder.
   *
   * @param tables reads a table, whose file name is passed as an expression so that it has an
   *     origin
   * @param seen receives each decoded expression, so that its names can be checked against the data
   */
  public OptionDecoder(
      Findings findings,
      Map<String, Expression> groups,
      Function<Expression, Table> tables,
      Consumer<Expression> seen) {
    this.findings = findings;
    this.groups = groups;
    this.tables = tables;
    this.expressionListener = seen;
  }

  public OptionDecoder withExpressionListener(Consumer<Expression> other) {
    return new OptionDecoder(findings, groups, tables, other);
  }

  public OptionDecoder withGroups(Map<String, Expression> termGroups) {
    return new OptionDecoder(findings, termGroups, tables, expressionListener);
  }

  /**
   * The options of a mapping, or nothing if one is faulty. An unknown key is reported and passed
   * over.
   */
  public Optional<Options> decodeGroup(
      YamlNode.Mapping mapping, List<Option<?>> options, List<String> otherKeys) {
    List<String> keys = new ArrayList<>(otherKeys);
    options.forEach(
        option -> keys.addAll(isInlineModel(option) ? MODEL_KEYS : List.of(option.key())));
    requireKnown(mapping, keys);
    Map<Option<?>, DecodedOptions.Value> values = new HashMap<>();
    boolean whole = true;
    for (Option<?> option : options) {
      YamlNode.Entry entry = mapping.entries().get(option.key());
      if (entry != null) {
        YamlNode node =
            isInlineModel(option) ? mapping.filterKeys(MODEL_KEYS::contains) : entry.value();
        Optional<Object> value = findings.attempt(() -> value(option, node));
        value.ifPresent(
            found -> values.put(option, new DecodedOptions.Value(entry.origin(), found)));
        whole &= value.isPresent();
      } else if (option.isRequired()) {
        findings.error(
            mapping.origin(),
            "The key '" + option.key() + "' is missing here.",
            "Add it. " + option.help());
        whole = false;
      }
    }
    return whole ? Optional.of(new DecodedOptions(mapping.origin(), values)) : Optional.empty();
  }

  /**
   * Decodes one option of a mapping and ignores the other keys. The result is empty if the option
   * is faulty, or is absent and has no default.
   */
  public <T> Optional<T> decodeOption(YamlNode.Mapping mapping, Option<T> option) {
    return decodeGroup(mapping.filterKeys(option.key()::equals), List.of(option), List.of())
        .flatMap(found -> found.find(option));
  }

  public void requireKnown(YamlNode.Mapping mapping, List<String> keys) {
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              if (!keys.contains(key)) {
                findings.error(
                    entry.origin(),
                    "The key '" + key + "' is not known here.",
                    Spelling.suggest(key, keys));
              }
            });
  }

  public static boolean isInlineModel(Option<?> option) {
    return option.kind() == Option.Kind.MODEL && option.key().equals("terms");
  }

  private Object value(Option<?> option, YamlNode node) {
    String key = option.key();
    return switch (option.kind()) {
      case FLAG -> flag(key, node);
      case INTEGER -> integer(option, node);
      case NUMBER -> number(key, node);
      case TEXT -> text(key, node);
      case CHOICE -> choice(option, node);
      case EXPRESSION -> expression(key, node);
      case MODEL -> model(key, node);
      case TABLE -> tables.apply(Expression.column(text(key, node), node.origin()));
      case GROUP -> findings.require(decodeGroup(mapping(key, node), option.parts(), List.of()));
      case LIST -> list(option.parts().get(0), node);
      case NAMED -> named(option.parts().get(0), mapping(key, node));
      case NAMED_OR_ONE ->
          node instanceof YamlNode.Mapping names
              ? named(option.parts().get(0), names)
              : Map.of("", value(option.parts().get(0), node));
    };
  }

  private List<Object> list(Option<?> element, YamlNode node) {
    List<YamlNode> items =
        node instanceof YamlNode.Sequence sequence ? sequence.items() : List.of(node);
    List<Optional<Object>> values =
        items.stream().map(item -> findings.attempt(() -> value(element, item))).toList();
    return values.stream().map(findings::require).toList();
  }

  private Map<String, Object> named(Option<?> element, YamlNode.Mapping mapping) {
    Map<String, Optional<Object>> attempts = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(
            (name, entry) ->
                attempts.put(name, findings.attempt(() -> value(element, entry.value()))));
    Map<String, Object> values = new LinkedHashMap<>();
    attempts.forEach((name, attempt) -> values.put(name, findings.require(attempt)));
    return Collections.unmodifiableMap(values);
  }

  private Model model(String key, YamlNode node) {
    if (!(node instanceof YamlNode.Mapping mapping)) {
      return Model.of(formula(key, node));
    }
    requireKnown(mapping, MODEL_KEYS);
    Optional<YamlNode> where = mapping.get("where");
    Optional<YamlNode> otherwise = mapping.get("otherwise");
    YamlNode terms =
        mapping
            .get("terms")
            .orElseThrow(
                () ->
                    new InputException(
                        mapping.origin(),
                        "The model has no terms.",
                        "Add terms: with its formula."));
    Optional<Formula> formula = findings.attempt(() -> formula("terms", terms));
    if (where.isPresent() != otherwise.isPresent()) {
      throw new InputException(
          where.or(() -> otherwise).orElseThrow().origin(),
          "In a model, where and otherwise need each other.",
          "Give the rows to model in where, and the value in the other rows in otherwise.");
    }
    if (where.isEmpty() || otherwise.isEmpty()) {
      return Model.of(findings.require(formula));
    }
    Expression condition = expression("where", where.get());
    // An unquoted name may be a level of a text response, so it is not checked as a column here.
    Expression value =
        Expression.parse(text("otherwise", otherwise.get()), otherwise.get().origin());
    return Model.of(findings.require(formula), condition, value);
  }

  private Formula formula(String key, YamlNode node) {
    Formula formula = Formula.of(Expression.parse(text(key, node), node.origin()), groups);
    formula.terms().forEach(term -> term.variables().forEach(expressionListener));
    return formula;
  }

  private Expression expression(String key, YamlNode node) {
    String text = text(key, node);
    boolean truth = node.isWord("true") || node.isWord("false");
    Expression expression =
        Expression.parse(truth ? text.toUpperCase(Locale.ROOT) : text, node.origin());
    expressionListener.accept(expression);
    return expression;
  }

  private static Object choice(Option<?> option, YamlNode node) {
    String text = text(option.key(), node);
    Object value = option.choices().get(text);
    if (value == null) {
      throw new InputException(
          node.origin(),
          "'" + option.key() + "' cannot be '" + text + "'.",
          Spelling.suggest(text, option.choices().keySet()));
    }
    return value;
  }

  private static boolean flag(String key, YamlNode node) {
    String text = text(key, node);
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new InputException(
          node.origin(), "'" + key + "' cannot be '" + text + "'.", "Write true or false.");
    }
    return Boolean.parseBoolean(text);
  }

  private static int integer(Option<?> option, YamlNode node) {
    double value = number(option.key(), node);
    if (value % 1 != 0 || value < option.least() || value > Integer.MAX_VALUE) {
      throw new InputException(
          node.origin(),
          "'" + option.key() + "' cannot be " + Numbers.format(value) + ".",
          "Give a whole number from " + option.least() + " to " + Integer.MAX_VALUE + ".");
    }
    return (int) value;
  }

  private static double number(String key, YamlNode node) {
    String text = text(key, node);
    double value = Numbers.parse(text);
    if (!Double.isFinite(value)) {
      throw new InputException(
          node.origin(),
          "'" + key + "' needs a number, and '" + text + "' is not one.",
          "Write it with a decimal point and no separators; a list goes in [ ].");
    }
    return value;
  }

  static String text(String key, YamlNode node) {
    if (!(node instanceof YamlNode.Scalar scalar)) {
      throw new InputException(
          node.origin(),
          "'" + key + "' needs a single value, not a list or a mapping.",
          "Check the indentation, and quote a value that holds ': ' or starts with [ or {.");
    }
    if (scalar.isNull() || scalar.text().isEmpty()) {
      throw new InputException(
          node.origin(), "'" + key + "' has no value.", "Give it one, or remove the key.");
    }
    return scalar.text();
  }

  public static YamlNode.Mapping mapping(String key, YamlNode node) {
    if (node instanceof YamlNode.Mapping mapping) {
      return mapping;
    }
    throw new InputException(
        node.origin(),
        "'" + key + "' needs keys of its own.",
        "Write them on the lines below it, indented, as key: value.");
  }
}
