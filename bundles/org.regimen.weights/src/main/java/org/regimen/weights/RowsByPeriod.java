package org.regimen.weights;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/**
 * Groups rows by start time for the diagnostic tables. Each distinct time is a group, unless there
 * are so many that neighbouring times must be merged.
 */
final class RowsByPeriod {
  private static final int MOST_TIMES = 150;
  private static final int GROUPS = 30;

  private RowsByPeriod() {}

  /** The rows of each period, by the period's first time. */
  static SortedMap<Double, int[]> of(double[] start, int[] rows) {
    double[] distinct = Distinct.of(Rows.select(start, rows));
    double[] edges =
        distinct.length <= MOST_TIMES
            ? distinct
            : IntStream.range(0, GROUPS)
                .mapToDouble(k -> distinct[(int) ((long) k * distinct.length / GROUPS)])
                .toArray();
    int[][] groups = split(rows, start, edges);
    SortedMap<Double, int[]> periods = new TreeMap<>();
    IntStream.range(0, edges.length).forEach(k -> periods.put(edges[k], groups[k]));
    return periods;
  }

  /**
   * Returns, for each ascending edge, the rows whose value is at least that edge and below the
   * next.
   */
  private static int[][] split(int[] rows, double[] values, double[] edges) {
    int[] groupOf = new int[rows.length];
    int[] sizes = new int[edges.length];
    int group = 0;
    for (int i = 0; i < rows.length; i++) {
      // A subject's next row is usually in the next period, so that is tried before a search.
      if (++group == edges.length || edges[group] != values[rows[i]]) {
        int found = Arrays.binarySearch(edges, values[rows[i]]);
        group = found >= 0 ? found : -found - 2;
      }
      groupOf[i] = group;
      sizes[group]++;
    }
    int[][] groups = new int[edges.length][];
    Arrays.setAll(groups, k -> new int[sizes[k]]);
    for (int i = rows.length - 1; i >= 0; i--) {
      groups[groupOf[i]][--sizes[groupOf[i]]] = rows[i];
    }
    return groups;
  }
}
