package org.regimen.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a table row by row. Columns appear as they are first named; cells not set are missing. */
public final class TableBuilder {
  private final Map<String, ColumnCells> columns = new LinkedHashMap<>();
  private int rows;

  private static final class ColumnCells {
    private final List<String> texts = new ArrayList<>();
    private double[] numbers = new double[0];

    Column build(String name, int rows) {
      if (texts.isEmpty()) {
        return Column.ofNumbers(name, grown(rows));
      }
      List<String> all = new ArrayList<>(texts);
      all.addAll(Collections.nCopies(rows - all.size(), ""));
      return Column.ofText(name, all);
    }

    double[] grown(int size) {
      double[] grown = Arrays.copyOf(numbers, size);
      Arrays.fill(grown, Math.min(size, numbers.length), size, Double.NaN);
      return grown;
    }
  }

  /** An empty table that has at least these columns, in this order. */
  public TableBuilder(String... names) {
    Arrays.stream(names).forEach(this::cells);
  }

  /** Starts a row. */
  public TableBuilder row() {
    rows++;
    return this;
  }

  /** Sets a number in the current row. */
  public TableBuilder put(String column, double value) {
    ColumnCells cells = cells(column);
    require(cells.texts.isEmpty(), column);
    if (cells.numbers.length < rows) {
      cells.numbers = cells.grown(2 * rows);
    }
    cells.numbers[rows - 1] = value;
    return this;
  }

  /** Sets a text in the current row. */
  public TableBuilder put(String column, String text) {
    ColumnCells cells = cells(column);
    require(cells.numbers.length == 0, column);
    while (cells.texts.size() < rows) {
      cells.texts.add("");
    }
    cells.texts.set(rows - 1, text);
    return this;
  }

  /** The table of the rows so far. */
  public Table build() {
    List<Column> built = new ArrayList<>();
    columns.forEach((name, cells) -> built.add(cells.build(name, rows)));
    return Table.of(built);
  }

  private ColumnCells cells(String column) {
    return columns.computeIfAbsent(column, name -> new ColumnCells());
  }

  private static void require(boolean oneKind, String column) {
    if (!oneKind) {
      throw new IllegalArgumentException("Column " + column + " cannot hold numbers and text");
    }
  }
}
