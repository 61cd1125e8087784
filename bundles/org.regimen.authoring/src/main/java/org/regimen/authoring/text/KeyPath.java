package org.regimen.authoring.text;

import java.util.List;
import java.util.stream.Stream;

/** The keys that lead to a value. An item of a list has its index, from 0, for a key. */
public record KeyPath(List<String> keys) {
  /** Copies the keys. */
  public KeyPath {
    keys = List.copyOf(keys);
  }

  /** The path of some keys; with none, the whole study's. */
  public static KeyPath of(String... keys) {
    return new KeyPath(List.of(keys));
  }

  /** The path one key further in. */
  public KeyPath then(String key) {
    return new KeyPath(Stream.concat(keys.stream(), Stream.of(key)).toList());
  }

  /** The path one key further out. */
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
