package org.regimen.authoring.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A YAML value and the range of characters that it occupies, from its anchor to the end of its
 * content. An alias has its own range, and the contents of the value that it refers to.
 *
 * @param text a scalar's value; empty for null
 * @param size the number of values in it, with aliases expanded
 */
record YamlSpan(
    StudyText.Shape shape,
    Style style,
    int from,
    int to,
    String anchor,
    String text,
    List<Entry> entries,
    int size) {
  /**
   * How a value is written: OPEN is block style or a plain scalar, ENCLOSED is flow style or any
   * other scalar, and ALIAS is a reference to an anchor.
   */
  enum Style {
    OPEN,
    ENCLOSED,
    ALIAS
  }

  /**
   * A mapping entry or a list item. It starts at its key or dash, and for a list item {@code
   * keyEnd} equals {@code from}.
   */
  record Entry(String key, int from, int keyEnd, YamlSpan value) {
    int to() {
      return Math.max(keyEnd, value.to());
    }
  }

  Optional<Entry> entry(String key) {
    return entries.stream().filter(entry -> entry.key().equals(key)).findFirst();
  }

  boolean isBlock() {
    return style == Style.OPEN && !entries.isEmpty();
  }

  boolean isList() {
    return shape == StudyText.Shape.LIST;
  }

  /** The value on one line, with no comments or aliases. */
  String inline() {
    Stream<Entry> all = entries.stream();
    return switch (shape) {
      case LIST ->
          all.map(entry -> entry.value().inline()).collect(Collectors.joining(", ", "[", "]"));
      case KEYS ->
          all.map(entry -> YamlScalars.write(entry.key(), true) + ": " + entry.value().inline())
              .collect(Collectors.joining(", ", "{", "}"));
      case VALUE, ABSENT ->
          style == Style.ENCLOSED
              ? YamlScalars.quote(text)
              : text.isEmpty() ? "null" : YamlScalars.write(text, true);
    };
  }
}
