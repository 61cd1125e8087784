package org.regimen.data.text;

import java.util.List;
import java.util.stream.IntStream;

/** Finds the header row among the first rows of a file or a sheet, skipping any title above it. */
public final class HeaderFinder {
  private HeaderFinder() {}

  /**
   * The index of the header row. It is the first row that fills more than half of the columns. A
   * later row of names directly above the data is preferred if it fills more columns, or as many
   * and follows an empty row.
   *
   * @param rows trimmed cells, with empty rows left in
   */
  public static int find(List<List<String>> rows) {
    int width = usualWidth(rows);
    int header =
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    2 * named(rows.get(row)) > width
                        && filled(rows.get(row)) >= Math.min(2, width - 1)
                        && filled(rows.get(row)) > 0)
            .findFirst()
            .orElse(0);
    int better = header;
    for (int row = header + 1; row < rows.size(); row++) {
      List<String> cells = rows.get(row);
      if (cells.stream().anyMatch(CellText::isValue)) {
        boolean directlyAbove =
            IntStream.range(better + 1, row).allMatch(r -> filled(rows.get(r)) == 0);
        return directlyAbove ? better : header;
      }
      int gain = Math.min(width, named(cells)) - Math.min(width, named(rows.get(better)));
      boolean setOff = filled(rows.get(row - 1)) == 0 || named(rows.get(better)) > width;
      better = filled(cells) > 0 && (gain > 0 || (gain == 0 && setOff)) ? row : better;
    }
    return header;
  }

  /**
   * The largest number of cells that at least two rows fill, or the number that the only row fills.
   */
  private static int usualWidth(List<List<String>> rows) {
    int[] widths =
        rows.stream().mapToInt(HeaderFinder::filled).filter(n -> n > 0).sorted().toArray();
    return widths.length == 0 ? 0 : widths[Math.max(0, widths.length - 2)];
  }

  static int filled(List<String> cells) {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /**
   * The number of columns that a row would name as the header: its filled cells, plus an empty
   * first cell, which may stand above row names.
   */
  private static int named(List<String> cells) {
    int filled = filled(cells);
    return filled > 1 && cells.get(0).isEmpty() ? filled + 1 : filled;
  }
}
