package org.regimen.report.section;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups rows of results without changing their order. */
public final class Groups {
  private Groups() {}

  /** The items by their key, with the keys in the order in which they first occur. */
  public static <T, K> Map<K, List<T>> of(Stream<T> items, Function<T, K> key) {
    return items.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
