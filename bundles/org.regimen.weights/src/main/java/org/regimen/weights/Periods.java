package org.regimen.weights;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/**
 * Rows grouped by when they start: at each distinct time, or in some tens of groups if there are
 * very many.
 */
final class Periods {
  private static final int MOST_TIMES = 150;
  private static final int GROUPS = 30;

  private Periods() {}

  /** The rows of each period, by the period's first time. */
  static SortedMap<Double, int[]> of(double[] start, int[] rows) {
    double[] distinct = Distinct.of(Rows.select(start, rows));
    double[] edges =
        distinct.length <= MOST_TIMES
            ? distinct
            : IntStream.range(0, GROUPS)
                .mapToDouble(k -> distinct[(int) ((long) k * distinct.length / GROUPS)])
                .toArray();
    List<IntStream.Builder> groups =
        Stream.generate(IntStream::builder).limit(edges.length).toList();
    for (int row : rows) {
      int found = Arrays.binarySearch(edges, start[row]);
      groups.get(found >= 0 ? found : -found - 2).add(row);
    }
    SortedMap<Double, int[]> periods = new TreeMap<>();
    IntStream.range(0, edges.length)
        .forEach(k -> periods.put(edges[k], groups.get(k).build().toArray()));
    return periods;
  }
}
