package org.regimen.authoring.text;

import java.util.List;
import java.util.stream.Stream;

/** The sequence of keys that leads to a YAML value. A list item's key is its index, from 0. */
public record KeyPath(List<String> keys) {
  /** Copies the keys. */
  public KeyPath {
    keys = List.copyOf(keys);
  }

  /** The path made of the given keys. With no keys it is the root of the study. */
  public static KeyPath of(String... keys) {
    return new KeyPath(List.of(keys));
  }

  /** This path with a key appended. */
  public KeyPath then(String key) {
    return new KeyPath(Stream.concat(keys.stream(), Stream.of(key)).toList());
  }

  /** This path without its last key. */
  public KeyPath parent() {
    return new KeyPath(keys.subList(0, depth() - 1));
  }

  /** The innermost key. */
  public String last() {
    return keys.get(depth() - 1);
  }

  /** The number of keys. */
  public int depth() {
    return keys.size();
  }

  /** Whether this is another path, or lies within it. */
  public boolean startsWith(KeyPath other) {
    return depth() >= other.depth() && keys.subList(0, other.depth()).equals(other.keys);
  }

  @Override
  public String toString() {
    return String.join("/", keys);
  }
}
