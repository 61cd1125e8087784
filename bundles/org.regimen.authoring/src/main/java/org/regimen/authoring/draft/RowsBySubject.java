package org.regimen.authoring.draft;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.Column;
import org.regimen.data.Rows;
import org.regimen.data.Table;

/**
 * Orders a table's rows by subject and time, so that a subject's consecutive rows can be compared.
 */
final class RowsBySubject {
  private final int[] order;
  private final double[] ids;

  /** A predicate on a row and the same subject's next row. */
  interface RowPairPredicate {
    boolean test(int row, int next);
  }

  /** Without an id column each row is a subject. Without a time column the file's order is kept. */
  RowsBySubject(Table table, Optional<Column> id, Optional<Column> clock) {
    double[] rows = IntStream.range(0, table.rowCount()).asDoubleStream().toArray();
    double[] times = clock.map(Column::values).orElse(rows);
    double[] codes = id.map(Column::values).orElse(rows);
    ids = codes;
    order =
        IntStream.range(0, rows.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(row -> codes[row])
                    .thenComparingDouble(row -> times[row]))
            .mapToInt(row -> row)
            .toArray();
  }

  static RowsBySubject of(Table table, Map<ColumnRole, String> roles) {
    Optional<Column> clock =
        Stream.of(ColumnRole.TIME, ColumnRole.START, ColumnRole.STOP)
            .flatMap(role -> table.column(roles.getOrDefault(role, "")).stream())
            .findFirst();
    return new RowsBySubject(table, table.column(roles.getOrDefault(ColumnRole.ID, "")), clock);
  }

  boolean anyPair(RowPairPredicate step) {
    return passing(step).findAny().isPresent();
  }

  long countPairs(RowPairPredicate step) {
    return passing(step).count();
  }

  private IntStream passing(RowPairPredicate step) {
    return IntStream.range(1, order.length)
        .filter(i -> ids[order[i - 1]] == ids[order[i]] && step.test(order[i - 1], order[i]));
  }

  /**
   * Whether two columns have a Pearson correlation above 0.97 in absolute value over the subjects'
   * last rows. This detects a column that restates the final time or the outcome in another unit.
   */
  boolean correlatesInLastRows(double[] values, double[] other) {
    int[] last = lastRows().filter(row -> !Double.isNaN(other[row])).toArray();
    double[] x = centred(Rows.select(values, last));
    double[] t = centred(Rows.select(other, last));
    return Math.abs(dot(x, t)) > 0.97 * Math.sqrt(dot(x, x) * dot(t, t));
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  boolean hasOneRowEach() {
    return !anyPair((row, next) -> true);
  }

  private IntStream lastRows() {
    return IntStream.range(0, order.length)
        .filter(i -> i + 1 == order.length || ids[order[i]] != ids[order[i + 1]])
        .map(i -> order[i]);
  }
}
