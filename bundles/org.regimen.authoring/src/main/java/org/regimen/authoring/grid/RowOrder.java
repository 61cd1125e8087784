package org.regimen.authoring.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.regimen.data.Column;

/** The ids of the rows that a table shows, in its order. Sorting and filtering change no file. */
public final class RowOrder {
  private RowOrder() {}

  /** Rows by one column: numbers by value, then text, and missing cells last either way. */
  public static int[] sorted(Grid grid, int[] rows, int column, boolean descending) {
    record Keyed(int row, int rank, double number, String text) {}
    Comparator<Keyed> values =
        Comparator.comparingDouble(Keyed::number).thenComparing(Keyed::text, Column.LEVEL_ORDER);
    return Arrays.stream(rows)
        .mapToObj(
            row -> {
              String cell = grid.cell(row, column);
              double number = grid.dialect().number(cell);
              return !Double.isNaN(number)
                  ? new Keyed(row, 0, number + 0.0, "")
                  : grid.dialect().isMissing(cell)
                      ? new Keyed(row, 2, 0, "")
                      : new Keyed(row, 1, 0, cell);
            })
        .sorted(
            Comparator.comparingInt(Keyed::rank)
                .thenComparing(descending ? values.reversed() : values))
        .mapToInt(Keyed::row)
        .toArray();
  }

  /**
   * An order after rows were added or removed. A row that is new goes after the nearest shown row
   * above it in the file, so that it is seen whatever the filter.
   */
  public static int[] following(int[] shown, Grid before, Grid after) {
    BitSet visible = set(shown);
    BitSet old = set(before.rows());
    Map<Integer, List<Integer>> added = new HashMap<>();
    int above = -1;
    for (int row : after.rows()) {
      if (!old.get(row)) {
        added.computeIfAbsent(above, unused -> new ArrayList<>()).add(row);
      } else if (visible.get(row)) {
        above = row;
      }
    }
    BitSet present = set(after.rows());
    IntStream.Builder order = IntStream.builder();
    added.getOrDefault(-1, List.of()).forEach(order::add);
    for (int row : shown) {
      if (present.get(row)) {
        order.add(row);
        added.getOrDefault(row, List.of()).forEach(order::add);
      }
    }
    return order.build().toArray();
  }

  /** Some ids as a set. */
  public static BitSet set(int[] rows) {
    BitSet set = new BitSet();
    Arrays.stream(rows).forEach(set::set);
    return set;
  }

  /**
   * The next cell that holds a text, in any case, going round at the end. Cells are numbered along
   * the rows as shown.
   */
  public static OptionalLong find(Grid grid, int[] shown, String text, long after) {
    int columns = grid.header().size();
    long cells = (long) shown.length * columns;
    String wanted = text.toLowerCase(Locale.ROOT);
    return LongStream.rangeClosed(1, cells)
        .map(step -> Math.floorMod(after + step, cells))
        .filter(
            at ->
                grid.cell(shown[(int) (at / columns)], (int) (at % columns))
                    .toLowerCase(Locale.ROOT)
                    .contains(wanted))
        .findFirst();
  }
}
