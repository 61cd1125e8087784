package org.regimen.authoring.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A YAML value with the characters that it takes up, from its anchor to its last content. An alias
 * has its own place and its target's contents.
 *
 * @param text a scalar's value; empty for null
 * @param size the number of values in it, with aliases expanded
 */
record Piece(
    StudyText.Shape shape,
    Style style,
    int from,
    int to,
    String anchor,
    String text,
    List<Entry> entries,
    int size) {
  /** How a value is written: by lines or bare, in brackets or quotes, or as an alias. */
  enum Style {
    OPEN,
    ENCLOSED,
    ALIAS
  }

  /** A key or a list's dash, from where it starts, and its value. */
  record Entry(String key, int from, int keyEnd, Piece value) {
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
          all.map(entry -> Scalars.write(entry.key(), true) + ": " + entry.value().inline())
              .collect(Collectors.joining(", ", "{", "}"));
      case VALUE, ABSENT ->
          style == Style.ENCLOSED
              ? Scalars.quote(text)
              : text.isEmpty() ? "null" : Scalars.write(text, true);
    };
  }
}
