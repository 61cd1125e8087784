package org.regimen.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regimen.data.Table;
import org.regimen.formula.Expression;

/**
 * The declaration of a key that an estimator accepts in an analysis. The study parser and the help
 * both work from it. Keep each option in a constant, and pass the constant to {@link Options#get}.
 * A study may leave an option out unless it is required.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String key;
  private final String help;
  private final Type<T> type;
  private final @Nullable T defaultValue;
  private final boolean required;

  /** The kinds of value. Later versions may add more. */
  public enum Kind {
    FLAG,
    INTEGER,
    NUMBER,
    TEXT,
    CHOICE,
    EXPRESSION,
    MODEL,
    TABLE,
    GROUP,
    LIST,
    NAMED,
    NAMED_OR_ONE
  }

  private record Type<T>(Kind kind, Map<String, T> choices, List<Option<?>> parts, int least) {
    Type(Kind kind, List<Option<?>> parts) {
      this(kind, Map.of(), List.copyOf(parts), 0);
    }
  }

  private Option(
      String key, String help, Type<T> type, @Nullable T defaultValue, boolean required) {
    this.key = key;
    this.help = help;
    this.type = type;
    this.defaultValue = defaultValue;
    this.required = required;
  }

  private static <T> Option<T> of(String key, String help, Type<T> type) {
    return new Option<>(key, help, type, null, false);
  }

  private static <T> Option<T> of(String key, String help, Kind kind) {
    return of(key, help, new Type<T>(kind, List.of()));
  }

  /** True or false. */
  public static Option<Boolean> flag(String key, String help) {
    return of(key, help, Kind.FLAG);
  }

  /** A whole number no smaller than {@code least}. */
  public static Option<Integer> integer(String key, int least, String help) {
    return of(key, help, new Type<Integer>(Kind.INTEGER, Map.of(), List.of(), least));
  }

  /** A finite number. */
  public static Option<Double> number(String key, String help) {
    return of(key, help, Kind.NUMBER);
  }

  /** A text. */
  public static Option<String> text(String key, String help) {
    return of(key, help, Kind.TEXT);
  }

  /** One constant of an enum, spelt in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String key, Class<E> values, String help) {
    Map<String, E> choices = new LinkedHashMap<>();
    EnumSet.allOf(values).forEach(value -> choices.put(spell(value), value));
    return of(
        key, help, new Type<>(Kind.CHOICE, Collections.unmodifiableMap(choices), List.of(), 0));
  }

  /** An expression of the cohort's columns. */
  public static Option<Expression> expression(String key, String help) {
    return of(key, help, Kind.EXPRESSION);
  }

  /**
   * A model, written as a formula or as a mapping with the keys {@code terms}, {@code where} and
   * {@code otherwise}. If this option has the key {@code terms} and is part of a {@link #group},
   * those three keys are read directly from the group's mapping.
   */
  public static Option<Model> model(String key, String help) {
    return of(key, help, Kind.MODEL);
  }

  /** A data file, relative to the study. The engine reads it and records its checksum. */
  public static Option<Table> table(String key, String help) {
    return of(key, help, Kind.TABLE);
  }

  /** A mapping with fixed keys. */
  public static Option<Options> group(String key, List<Option<?>> parts, String help) {
    return of(key, help, new Type<Options>(Kind.GROUP, parts));
  }

  /**
   * A list whose items have the element's type. The list takes the element's key and help. A single
   * value is read as a list of one.
   */
  public static <E> Option<List<E>> list(Option<E> element) {
    return of(element.key, element.help, new Type<List<E>>(Kind.LIST, List.of(element)));
  }

  /**
   * A mapping from names that the user chooses to values of the element's type, in the order
   * written. The mapping takes the element's key and help.
   */
  public static <E> Option<Map<String, E>> named(Option<E> element) {
    return of(element.key, element.help, new Type<Map<String, E>>(Kind.NAMED, List.of(element)));
  }

  /**
   * Like {@link #named}, but the study may also give one value without a name, which is then stored
   * under the empty name. The element must be a single value.
   */
  public static <E> Option<Map<String, E>> namedOrOne(Option<E> element) {
    return of(
        element.key, element.help, new Type<Map<String, E>>(Kind.NAMED_OR_ONE, List.of(element)));
  }

  /** This option with a value for when it is left out. */
  public Option<T> orElse(T value) {
    return new Option<>(key, help, type, value, false);
  }

  /** This option as one that must be given. */
  public Option<T> required() {
    return new Option<>(key, help, type, null, true);
  }

  /** How a study spells an enum's constant: in lower case, with hyphens for underscores. */
  public static String spell(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The key in the study. */
  public String key() {
    return key;
  }

  /** What it means, in a sentence or two. */
  public String help() {
    return help;
  }

  /** The kind of value. */
  public Kind kind() {
    return type.kind();
  }

  /** The values of a choice, by their spelling. */
  public Map<String, T> choices() {
    return type.choices();
  }

  /** The parts of a group, or the one element of a list or of named values. */
  public List<Option<?>> parts() {
    return type.parts();
  }

  /** The least value of a whole number. */
  public int least() {
    return type.least();
  }

  /** The value when it is left out. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** Whether it must be given. */
  public boolean isRequired() {
    return required;
  }
}
