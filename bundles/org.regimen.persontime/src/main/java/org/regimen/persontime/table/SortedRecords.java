package org.regimen.persontime.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * A table's rows in the order of subject and time. A record is a position in that order.
 *
 * @param firsts each subject's first record, and then the number of records
 * @param rows each record's row in the table
 * @param times each record's time
 */
public record SortedRecords(int[] firsts, int[] rows, double[] times) {
  /**
   * Sorts rows by subject and time, and leaves out those whose subject is {@link
   * TableColumns#NONE}. Ties keep their order.
   */
  public static SortedRecords of(int[] subjectOfRow, int subjects, double[] timeOfRow) {
    int[] firsts = new int[subjects + 1];
    for (int subject : subjectOfRow) {
      firsts[subject + 1] += subject == TableColumns.NONE ? 0 : 1;
    }
    Arrays.parallelPrefix(firsts, Integer::sum);
    int[] next = firsts.clone();
    int[] rows = new int[firsts[subjects]];
    for (int row = 0; row < subjectOfRow.length; row++) {
      if (subjectOfRow[row] != TableColumns.NONE) {
        rows[next[subjectOfRow[row]]++] = row;
      }
    }
    for (int subject = 0; subject < subjects; subject++) {
      sort(rows, firsts[subject], firsts[subject + 1], timeOfRow);
    }
    return new SortedRecords(firsts, rows, Rows.select(timeOfRow, rows));
  }

  /** The records of rows that are already sorted. The time of each is its start. */
  public static SortedRecords of(CountingProcessRows intervals) {
    Panel panel = intervals.panel();
    return new SortedRecords(
        IntStream.rangeClosed(0, panel.subjects()).map(panel::firstRow).toArray(),
        IntStream.range(0, intervals.start().length).toArray(),
        intervals.start());
  }

  private static void sort(int[] rows, int from, int to, double[] time) {
    if (IntStream.range(from + 1, to).anyMatch(i -> time[rows[i]] < time[rows[i - 1]])) {
      int[] sorted =
          Arrays.stream(rows, from, to)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> time[row]))
              .mapToInt(row -> row)
              .toArray();
      System.arraycopy(sorted, 0, rows, from, sorted.length);
    }
  }

  public int subjects() {
    return firsts.length - 1;
  }

  public int first(int subject) {
    return firsts[subject];
  }

  /** One past a subject's last record. */
  public int end(int subject) {
    return firsts[subject + 1];
  }

  public IntStream of(int subject) {
    return IntStream.range(first(subject), end(subject));
  }
}
