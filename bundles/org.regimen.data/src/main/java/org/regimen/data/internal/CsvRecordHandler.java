package org.regimen.data.internal;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import org.regimen.data.InputException;
import org.regimen.data.text.CellText;
import org.regimen.data.text.FileLimits;
import org.regimen.data.text.TableBuffer;
import org.regimen.data.text.TextLayout;

/**
 * The FastCSV callback that copies a delimited file's fields into a {@link TableBuffer}: the header
 * first, then the rows, whose widths it checks.
 */
final class CsvRecordHandler extends AbstractBaseCsvCallbackHandler<Boolean> {
  private static final char UNDECODED = '\uFFFD';

  private final String source;
  private final TextLayout layout;
  private final TableBuffer table;

  /**
   * The file's decimal mark, or 0 if an ambiguous cell such as 1.234 cannot be interpreted until
   * the whole file is read.
   */
  private final char knownDecimalMark;

  /** The least number of cells in a row: the position of the last name in the header. */
  private int minimumCells;

  /** The number of cells in the current record, up to the last one that is not empty. */
  private int filledCells;

  /** The number of cells in the first data row, which every later row must have too. */
  private int firstRowCells;

  private boolean inHeader = true;

  CsvRecordHandler(String source, TextLayout layout, TableBuffer table) {
    this.source = source;
    this.layout = layout;
    this.table = table;
    knownDecimalMark = layout.isDecimalMarkSure() ? layout.decimalMark() : 0;
    if (layout.hasRowNames()) {
      table.addColumn("");
    }
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && CellText.isBlank(buffer[from])) {
      from++;
    }
    while (from < to && CellText.isBlank(buffer[to - 1])) {
      to--;
    }
    if (from == to) {
      return;
    }
    requireText(buffer, from, to);
    filledCells = index + 1;
    if (inHeader) {
      padHeader(index);
      table.addColumn(new String(buffer, from, to - from));
    } else if (index < table.width()) {
      table.column(index).add(buffer, from, to, knownDecimalMark, quoted);
    }
  }

  private void requireText(char[] buffer, int from, int to) {
    if (to - from > FileLimits.CELL_LENGTH) {
      throw tooLong();
    }
    for (int i = from; i < to; i++) {
      if (buffer[i] == UNDECODED || buffer[i] == 0) {
        throw fault(
            "This line is not " + layout.charset().name() + " text.",
            "Name the file's encoding, as in encoding: windows-1250, or save it as CSV in UTF-8.");
      }
    }
  }

  private void padHeader(int cells) {
    while (table.width() < cells + (layout.hasRowNames() ? 1 : 0)) {
      table.addColumn("");
    }
  }

  @Override
  protected Boolean buildRecord() {
    if (filledCells == 0) {
      return true;
    }
    if (inHeader) {
      minimumCells = table.width();
      padHeader(getFieldCount());
    } else {
      requireWidth();
      table.endRow(line());
    }
    inHeader = false;
    filledCells = 0;
    return true;
  }

  /**
   * Refuses a row whose width differs from the first row's, since a stray separator may have
   * shifted its cells. The rows may all have more or fewer trailing empty cells than the header.
   */
  private void requireWidth() {
    int cells = getFieldCount();
    if (firstRowCells == 0 && cells >= minimumCells && filledCells <= table.width()) {
      firstRowCells = cells;
    }
    if (cells != firstRowCells || filledCells > table.width()) {
      throw fault(
          "This row has "
              + cells
              + " cells, but "
              + (firstRowCells == 0 || firstRowCells == table.width()
                  ? "the header has " + table.width()
                  : "the first row has " + firstRowCells)
              + ".",
          "Quote cells that hold the separator, remove notes under the table, and check that the"
              + " file is not cut off. If the header or the separator was mistaken, give"
              + " header_line or separator.");
    }
  }

  InputException tooLong() {
    return fault(
        "A cell is too long: the limit is " + FileLimits.CELL_LENGTH + " characters.",
        "Check that its quotes are closed, and that the file is a table.");
  }

  InputException fault(String what, String remedy) {
    return new InputException(source + ", line " + line(), what, remedy);
  }

  private int line() {
    return (int) Math.min(Integer.MAX_VALUE, layout.headerLine() - 1 + getStartingLineNumber());
  }
}
