package org.regimen.authoring.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.regimen.data.Column;
import org.regimen.stats.Distinct;

/**
 * Sorts and searches the rows that the data editor shows, as arrays of row ids. The order of rows
 * in the file is not affected.
 */
public final class RowOrder {
  private RowOrder() {}

  /**
   * Sorts rows by one column: numbers first, then text, then missing cells, in either direction.
   */
  public static int[] sorted(Grid grid, int[] rows, int column, boolean descending) {
    double[] numbers =
        Arrays.stream(rows).mapToDouble(row -> grid.number(row, column) + 0.0).toArray();
    double[] distinct = Distinct.of(Arrays.stream(numbers).filter(x -> !Double.isNaN(x)).toArray());
    IntFunction<String> text =
        at ->
            Double.isNaN(numbers[at]) && !grid.dialect().isMissing(grid.cell(rows[at], column))
                ? grid.cell(rows[at], column)
                : "";
    Column texts = Column.ofText("", IntStream.range(0, rows.length).mapToObj(text).toList());
    int levels = texts.levels().size();
    IntUnaryOperator rank =
        at -> {
          if (!Double.isNaN(numbers[at])) {
            int index = Arrays.binarySearch(distinct, numbers[at]);
            return descending ? distinct.length - 1 - index : index;
          }
          double code = texts.values()[at];
          return distinct.length
              + (Double.isNaN(code) ? levels : descending ? levels - 1 - (int) code : (int) code);
        };
    // Packing the rank and the position into one long gives a stable sort without boxing.
    return IntStream.range(0, rows.length)
        .mapToLong(at -> (long) rank.applyAsInt(at) << Integer.SIZE | at)
        .sorted()
        .mapToInt(key -> rows[(int) key])
        .toArray();
  }

  /**
   * Updates the shown order after rows were added or removed. A new row is put after the nearest
   * shown row above it in the file, so that it is visible whatever the filter.
   */
  public static int[] afterEdit(int[] shown, Grid before, Grid after) {
    BitSet visible = toBitSet(shown);
    BitSet old = toBitSet(before.rows());
    Map<Integer, List<Integer>> added = new HashMap<>();
    int above = -1;
    for (int row : after.rows()) {
      if (!old.get(row)) {
        added.computeIfAbsent(above, unused -> new ArrayList<>()).add(row);
      } else if (visible.get(row)) {
        above = row;
      }
    }
    BitSet present = toBitSet(after.rows());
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
  public static BitSet toBitSet(int[] rows) {
    BitSet set = new BitSet();
    Arrays.stream(rows).forEach(set::set);
    return set;
  }

  /**
   * Finds the next cell that contains a text, ignoring case and wrapping round at the end. Cells
   * are numbered from 0, row by row in the shown order.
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
