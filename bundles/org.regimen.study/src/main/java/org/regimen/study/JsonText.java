package org.regimen.study;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JSON value, as its text. */
record JsonText(String text) {
  static final JsonText FALSE = new JsonText("false");

  static JsonText of(String value) {
    StringBuilder text = new StringBuilder("\"");
    value
        .chars()
        .forEach(
            c ->
                text.append(
                    c == '"' || c == '\\' || c < ' '
                        ? "\\u%04x".formatted(c)
                        : Character.toString(c)));
    return new JsonText(text.append('"').toString());
  }

  static JsonText array(Stream<JsonText> items) {
    return new JsonText(items.map(JsonText::text).collect(Collectors.joining(", ", "[", "]")));
  }

  static JsonText object(Map<String, JsonText> members) {
    String body =
        members.entrySet().stream()
            .map(member -> of(member.getKey()).text() + ": " + member.getValue().text())
            .collect(Collectors.joining(",\n"));
    return new JsonText(
        members.size() < 2 && !body.contains("\n")
            ? "{" + body + "}"
            : "{\n" + body.indent(2) + "}");
  }

  static JsonText object(String key, JsonText value) {
    return object(Map.of(key, value));
  }
}
