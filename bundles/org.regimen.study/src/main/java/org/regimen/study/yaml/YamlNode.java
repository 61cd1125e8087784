package org.regimen.study.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A YAML node with its place in the file. Scalars stay text until an option gives them a type. */
public sealed interface YamlNode {

  /** The file and line. */
  String origin();

  /** Whether this node is the given word, written without quotes. */
  default boolean isWord(String word) {
    return this instanceof Scalar scalar && scalar.plain() && scalar.text().equals(word);
  }

  default boolean isNull() {
    return isWord("") || isWord("~") || isWord("null");
  }

  /** A text, which is plain if it was written without quotes. */
  record Scalar(String origin, String text, boolean plain) implements YamlNode {}

  /** A list of nodes. */
  record Sequence(String origin, List<YamlNode> items) implements YamlNode {}

  /** The value of a key in a mapping, with the file and line of the key. */
  record Entry(String origin, YamlNode value) {}

  /** Keys with their values, in the order of the file. */
  record Mapping(String origin, Map<String, Entry> entries) implements YamlNode {
    public Optional<YamlNode> get(String key) {
      return Optional.ofNullable(entries.get(key)).map(Entry::value);
    }

    public Mapping filterKeys(Predicate<String> keys) {
      Map<String, Entry> kept = new LinkedHashMap<>(entries);
      kept.keySet().removeIf(keys.negate());
      return new Mapping(origin, kept);
    }
  }
}
