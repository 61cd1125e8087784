package org.regimen.engine.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Option;

/**
 * The JSON Schema (draft 7) of a study file, made from the same declarations that the parser reads.
 */
public final class StudySchema {
  private static final Json SCALAR = type("string", "number", "boolean");
  private static final Json NONE = Json.object("const", Json.of("none"));

  private StudySchema() {}

  /** The schema for the installed estimators. */
  public static String of(List<Estimator> estimators) {
    Map<String, Json> keys = properties(StudyReader.OWN, false);
    keys.putAll(properties(AnalysisReader.INHERITED, true));
    keys.put("strategies", named(strategy()));
    keys.put("analyses", named(analysis(estimators)));
    Map<String, Json> root =
        new LinkedHashMap<>(Map.of("$schema", Json.of("http://json-schema.org/draft-07/schema#")));
    root.put("title", Json.of("Regimen study, format " + StudyReader.FORMAT));
    root.putAll(closed(keys, Stream.of("format", "data", "analyses")));
    return Json.object(root).text() + "\n";
  }

  private static Json strategy() {
    Map<String, Json> keys =
        properties(
            Stream.concat(StrategyReader.KEYS.stream(), Stream.of(Strategies.EACH)).toList(),
            false);
    keys.put("set", either(SCALAR, named(SCALAR)));
    keys.put("otherwise", either(SCALAR, named(SCALAR)));
    return Json.object(closed(keys, Stream.empty()));
  }

  private static Json analysis(List<Estimator> estimators) {
    Stream<Json> cases =
        estimators.stream()
            .map(
                estimator -> {
                  Map<String, Json> keys = properties(estimator.options(), false);
                  keys.put("estimator", Json.object("const", Json.of(estimator.id())));
                  keys.putAll(
                      properties(
                          Stream.concat(
                                  AnalysisReader.INHERITED.stream(),
                                  Stream.of(AnalysisReader.STRATEGIES))
                              .toList(),
                          true));
                  Map<String, Json> rule = new LinkedHashMap<>();
                  rule.put(
                      "if",
                      Json.object(
                          "properties",
                          Json.object("estimator", Json.object("const", Json.of(estimator.id())))));
                  rule.put("then", Json.object(closed(keys, required(estimator.options()))));
                  return Json.object(rule);
                });
    Map<String, Json> schema = new LinkedHashMap<>(Map.of("type", Json.of("object")));
    schema.put("required", Json.array(Stream.of(Json.of("estimator"))));
    schema.put(
        "properties",
        Json.object(
            "estimator",
            Json.object("enum", Json.array(estimators.stream().map(e -> Json.of(e.id()))))));
    schema.put("allOf", Json.array(cases));
    return Json.object(schema);
  }

  /**
   * The schemas of some options, by key. An inherited key may be {@code none}, and may lack
   * required parts, since another level of the study may give them.
   */
  private static Map<String, Json> properties(List<Option<?>> options, boolean inherited) {
    Map<String, Json> keys = new LinkedHashMap<>();
    for (Option<?> option : options) {
      boolean inline = Decoder.isInlineModel(option);
      Map<String, Json> schema = new LinkedHashMap<>(Map.of("description", Json.of(option.help())));
      schema.put(
          "anyOf",
          Json.array(
              Stream.concat(
                  Stream.of(inline ? SCALAR : value(option, inherited)),
                  inherited ? Stream.of(NONE) : Stream.empty())));
      keys.put(option.key(), Json.object(schema));
      if (inline) {
        Decoder.MODEL_KEYS.forEach(key -> keys.putIfAbsent(key, SCALAR));
      }
    }
    return keys;
  }

  private static Json value(Option<?> option, boolean inherited) {
    Supplier<Json> element = () -> value(option.parts().get(0), inherited);
    return switch (option.kind()) {
      case FLAG -> type("boolean");
      case INTEGER ->
          Json.object(
              new TreeMap<>(
                  Map.of(
                      "type",
                      Json.of("integer"),
                      "minimum",
                      new Json(Integer.toString(option.least())))));
      case NUMBER -> type("number");
      case TEXT, EXPRESSION, TABLE -> SCALAR;
      case CHOICE ->
          Json.object("enum", Json.array(option.choices().keySet().stream().map(Json::of)));
      case MODEL ->
          either(
              SCALAR,
              Json.object(
                  closed(
                      new TreeMap<>(
                          Decoder.MODEL_KEYS.stream()
                              .collect(Collectors.toMap(key -> key, key -> SCALAR))),
                      Stream.of("terms"))));
      case GROUP ->
          Json.object(
              closed(
                  properties(option.parts(), inherited),
                  inherited ? Stream.empty() : required(option.parts())));
      case LIST ->
          either(
              element.get(),
              Json.object(new TreeMap<>(Map.of("type", Json.of("array"), "items", element.get()))));
      case NAMED -> named(inherited ? either(element.get(), NONE) : element.get());
      case NAMED_OR_ONE -> either(element.get(), named(element.get()));
    };
  }

  private static Stream<String> required(List<Option<?>> options) {
    return options.stream().filter(Option::isRequired).map(Option::key);
  }

  private static Map<String, Json> closed(Map<String, Json> keys, Stream<String> required) {
    Map<String, Json> schema = new LinkedHashMap<>(Map.of("type", Json.of("object")));
    schema.put("required", Json.array(required.map(Json::of)));
    schema.put("additionalProperties", Json.FALSE);
    schema.put("properties", Json.object(keys));
    return schema;
  }

  private static Json named(Json element) {
    return Json.object(
        new TreeMap<>(Map.of("type", Json.of("object"), "additionalProperties", element)));
  }

  private static Json either(Json first, Json second) {
    return Json.object("anyOf", Json.array(Stream.of(first, second)));
  }

  private static Json type(String... names) {
    return Json.object("type", Json.array(Stream.of(names).map(Json::of)));
  }
}
