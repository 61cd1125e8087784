package org.regimen.data.internal;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.regimen.data.InputException;
import org.regimen.data.Table;

/** Takes the fields of a delimited file from the parser: the header first, then the rows. */
final class CsvRecords extends AbstractBaseCsvCallbackHandler<Boolean> {
  private static final char UNDECODED = '\uFFFD';

  private final String source;
  private final Set<String> textColumns;
  private final List<ColumnBuffer> columns = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private boolean inHeader = true;

  /** The fields of this record that are stored. Empty ones wait, in case the whole row is empty. */
  private int stored;

  private final int firstLine;

  CsvRecords(String source, Set<String> textColumns, int firstLine) {
    this.firstLine = firstLine;
    this.source = source;
    this.textColumns = textColumns;
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && isBlank(buffer[from])) {
      from++;
    }
    while (from < to && isBlank(buffer[to - 1])) {
      to--;
    }
    if (from == to) {
      return;
    }
    requireText(buffer, from, to);
    padTo(index);
    if (inHeader) {
      addColumn(new String(buffer, from, to - from));
    } else if (index < columns.size()) {
      columns.get(index).add(buffer, from, to);
    }
    stored = index + 1;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\u00A0' || c == '\u200B';
  }

  private void requireText(char[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      if (buffer[i] == UNDECODED || buffer[i] == 0) {
        throw fault("This line is not UTF-8 text.", "Save the file as CSV in the UTF-8 encoding.");
      }
    }
  }

  private void padTo(int fields) {
    for (; stored < fields; stored++) {
      if (inHeader) {
        addColumn("(column " + (stored + 1) + ")");
      } else if (stored < columns.size()) {
        columns.get(stored).add(new char[0], 0, 0);
      }
    }
  }

  private void addColumn(String name) {
    if (columns.stream().anyMatch(column -> column.name().equals(name))) {
      throw fault("The header has two columns named '" + name + "'.", "Rename one of them.");
    }
    columns.add(new ColumnBuffer(name, textColumns.contains(name)));
  }

  @Override
  protected Boolean buildRecord() {
    if (stored == 0) {
      return true;
    }
    if (!inHeader && getFieldCount() != columns.size()) {
      throw fault(
          "This row has " + getFieldCount() + " cells, but the header has " + columns.size() + ".",
          "Put the header on the first line, quote cells that hold the separator, and check that"
              + " the file is not cut off.");
    }
    padTo(getFieldCount());
    if (!inHeader) {
      lines.add(line());
    }
    inHeader = false;
    stored = 0;
    return true;
  }

  /** The columns that were read as numbers but hold text. */
  List<String> misread() {
    return columns.stream().filter(ColumnBuffer::metText).map(ColumnBuffer::name).toList();
  }

  Table build() {
    int[] rows = lines.build().toArray();
    if (rows.length == 0) {
      throw new InputException(
          source, "The file has no rows of data.", "It needs a header, then a line for each row.");
    }
    return Table.of(source, columns.stream().map(ColumnBuffer::build).toList(), rows);
  }

  InputException fault(String what, String remedy) {
    return new InputException(source + ", line " + line(), what, remedy);
  }

  private int line() {
    return firstLine - 1 + (int) getStartingLineNumber();
  }
}
