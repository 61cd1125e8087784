package org.regimen.engine.study;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JSON value, as its text. */
record Json(String text) {
  static final Json FALSE = new Json("false");

  static Json of(String value) {
    StringBuilder text = new StringBuilder("\"");
    value
        .chars()
        .forEach(
            c ->
                text.append(
                    c == '"' || c == '\\' || c < ' '
                        ? "\\u%04x".formatted(c)
                        : Character.toString(c)));
    return new Json(text.append('"').toString());
  }

  static Json array(Stream<Json> items) {
    return new Json(items.map(Json::text).collect(Collectors.joining(", ", "[", "]")));
  }

  static Json object(Map<String, Json> members) {
    String body =
        members.entrySet().stream()
            .map(member -> of(member.getKey()).text() + ": " + member.getValue().text())
            .collect(Collectors.joining(",\n"));
    return new Json(
        members.size() < 2 && !body.contains("\n")
            ? "{" + body + "}"
            : "{\n" + body.indent(2) + "}");
  }

  static Json object(String key, Json value) {
    return object(Map.of(key, value));
  }
}
