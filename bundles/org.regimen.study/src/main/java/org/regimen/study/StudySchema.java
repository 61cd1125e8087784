package org.regimen.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.study.yaml.OptionDecoder;

/**
 * The JSON Schema (draft 7) of a study file, made from the same declarations that the parser reads.
 */
public final class StudySchema {
  private static final JsonText SCALAR = type("string", "number", "boolean");
  private static final JsonText NONE = JsonText.object("const", JsonText.of("none"));

  private StudySchema() {}

  /** The schema for the installed estimators. */
  public static String of(List<Estimator> estimators) {
    Map<String, JsonText> keys = properties(StudyReader.TOP_LEVEL_OPTIONS, false);
    keys.putAll(properties(AnalysisReader.INHERITED, true));
    keys.put("strategies", named(strategy()));
    keys.put("analyses", named(analysis(estimators)));
    Map<String, JsonText> root =
        new LinkedHashMap<>(
            Map.of("$schema", JsonText.of("http://json-schema.org/draft-07/schema#")));
    root.put("title", JsonText.of("Regimen study, format " + StudyReader.FORMAT));
    root.putAll(closedObject(keys, Stream.of("format", "data", "analyses")));
    return JsonText.object(root).text() + "\n";
  }

  private static JsonText strategy() {
    Map<String, JsonText> keys =
        properties(
            Stream.concat(StrategyReader.KEYS.stream(), Stream.of(StudyStrategies.EACH)).toList(),
            false);
    keys.put("set", either(SCALAR, named(SCALAR)));
    keys.put("otherwise", either(SCALAR, named(SCALAR)));
    return JsonText.object(closedObject(keys, Stream.empty()));
  }

  private static JsonText analysis(List<Estimator> estimators) {
    Stream<JsonText> cases =
        estimators.stream()
            .map(
                estimator -> {
                  Map<String, JsonText> keys = properties(estimator.options(), false);
                  keys.put("estimator", JsonText.object("const", JsonText.of(estimator.id())));
                  keys.putAll(
                      properties(
                          Stream.concat(
                                  AnalysisReader.INHERITED.stream(),
                                  Stream.of(AnalysisReader.STRATEGIES))
                              .toList(),
                          true));
                  Map<String, JsonText> rule = new LinkedHashMap<>();
                  rule.put(
                      "if",
                      JsonText.object(
                          "properties",
                          JsonText.object(
                              "estimator", JsonText.object("const", JsonText.of(estimator.id())))));
                  rule.put(
                      "then", JsonText.object(closedObject(keys, required(estimator.options()))));
                  return JsonText.object(rule);
                });
    Map<String, JsonText> schema = new LinkedHashMap<>(Map.of("type", JsonText.of("object")));
    schema.put("required", JsonText.array(Stream.of(JsonText.of("estimator"))));
    schema.put(
        "properties",
        JsonText.object(
            "estimator",
            JsonText.object(
                "enum", JsonText.array(estimators.stream().map(e -> JsonText.of(e.id()))))));
    schema.put("allOf", JsonText.array(cases));
    return JsonText.object(schema);
  }

  /**
   * The schemas of some options, by key. An inherited key may be {@code none}, and may lack
   * required parts, since another level of the study may give them.
   */
  private static Map<String, JsonText> properties(List<Option<?>> options, boolean inherited) {
    Map<String, JsonText> keys = new LinkedHashMap<>();
    for (Option<?> option : options) {
      boolean inline = OptionDecoder.isInlineModel(option);
      Map<String, JsonText> schema =
          new LinkedHashMap<>(Map.of("description", JsonText.of(option.help())));
      schema.put(
          "anyOf",
          JsonText.array(
              Stream.concat(
                  Stream.of(inline ? SCALAR : value(option, inherited)),
                  inherited ? Stream.of(NONE) : Stream.empty())));
      keys.put(option.key(), JsonText.object(schema));
      if (inline) {
        OptionDecoder.MODEL_KEYS.forEach(key -> keys.putIfAbsent(key, SCALAR));
      }
    }
    return keys;
  }

  private static JsonText value(Option<?> option, boolean inherited) {
    Supplier<JsonText> element = () -> value(option.parts().get(0), inherited);
    return switch (option.kind()) {
      case FLAG -> type("boolean");
      case INTEGER ->
          JsonText.object(
              new TreeMap<>(
                  Map.of(
                      "type",
                      JsonText.of("integer"),
                      "minimum",
                      new JsonText(Integer.toString(option.least())))));
      case NUMBER -> type("number");
      case TEXT, EXPRESSION, TABLE -> SCALAR;
      case CHOICE ->
          JsonText.object(
              "enum", JsonText.array(option.choices().keySet().stream().map(JsonText::of)));
      case MODEL ->
          either(
              SCALAR,
              JsonText.object(
                  closedObject(
                      new TreeMap<>(
                          OptionDecoder.MODEL_KEYS.stream()
                              .collect(Collectors.toMap(key -> key, key -> SCALAR))),
                      Stream.of("terms"))));
      case GROUP ->
          JsonText.object(
              closedObject(
                  properties(option.parts(), inherited),
                  inherited ? Stream.empty() : required(option.parts())));
      case LIST ->
          either(
              element.get(),
              JsonText.object(
                  new TreeMap<>(Map.of("type", JsonText.of("array"), "items", element.get()))));
      case NAMED -> named(inherited ? either(element.get(), NONE) : element.get());
      case NAMED_OR_ONE -> either(element.get(), named(element.get()));
    };
  }

  private static Stream<String> required(List<Option<?>> options) {
    return options.stream().filter(Option::isRequired).map(Option::key);
  }

  private static Map<String, JsonText> closedObject(
      Map<String, JsonText> keys, Stream<String> required) {
    Map<String, JsonText> schema = new LinkedHashMap<>(Map.of("type", JsonText.of("object")));
    schema.put("required", JsonText.array(required.map(JsonText::of)));
    schema.put("additionalProperties", JsonText.FALSE);
    schema.put("properties", JsonText.object(keys));
    return schema;
  }

  private static JsonText named(JsonText element) {
    return JsonText.object(
        new TreeMap<>(Map.of("type", JsonText.of("object"), "additionalProperties", element)));
  }

  private static JsonText either(JsonText first, JsonText second) {
    return JsonText.object("anyOf", JsonText.array(Stream.of(first, second)));
  }

  private static JsonText type(String... names) {
    return JsonText.object("type", JsonText.array(Stream.of(names).map(JsonText::of)));
  }
}
