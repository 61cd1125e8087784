package org.regimen.persontime.table;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.formula.Panel;

/** Selects, renames and looks up the columns of tables, and limits the size of new tables. */
public final class TableColumns {
  /** The row index that stands for no row. Picking it gives a missing value. */
  public static final int NONE = -1;

  private static final int MAX_ROWS = 20_000_000;

  private TableColumns() {}

  public static Column pick(Column column, int[] rows) {
    double[] values = column.values();
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = rows[i] == NONE ? Double.NaN : values[rows[i]];
    }
    return column.withValues(column.name(), picked);
  }

  public static Column renamed(Column column, String name) {
    return column.withValues(name, column.values());
  }

  /** A table of the given columns, with the file name and line numbers of another table. */
  public static Table withColumns(Table table, List<Column> columns) {
    return Table.of(
        table.source(), columns, IntStream.range(0, table.rowCount()).map(table::line).toArray());
  }

  public static Column require(Table table, String name, String origin) {
    return table
        .column(name)
        .orElseThrow(
            () ->
                new InputException(
                    origin,
                    "There is no column '" + name + "' in " + table.source() + ".",
                    Spelling.suggest(name, names(table))));
  }

  public static List<String> names(Table table) {
    return table.columns().stream().map(Column::name).toList();
  }

  /** Describes some rows for a message, by their number and their first line numbers. */
  public static String describeRows(Table table, int[] rows) {
    int size = table.rowCount();
    return Panel.of(table, List.of(""), new int[] {0, size}, new double[size], Map.of())
        .count(rows);
  }

  /** Throws if a new table would have too many rows, or if two copies would not fit in the heap. */
  public static void requireCapacity(double rows, int columns, String origin, String remedy) {
    if (rows > MAX_ROWS) {
      throw new InputException(
          origin,
          "This would make about %s rows, and %d is the most."
              .formatted(Numbers.round(rows, 4), MAX_ROWS),
          remedy);
    }
    long mebibytes = (long) (rows * columns * 2 * Double.BYTES) >> 20;
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (mebibytes > heap) {
      throw new InputException(
          origin,
          "This would make about %s rows of %d columns, which need over %d MiB of memory, and Regimen has %d MiB."
              .formatted(Numbers.format(rows), columns, mebibytes, heap),
          remedy + " Or take fewer columns, or give Regimen more memory.");
    }
  }
}
