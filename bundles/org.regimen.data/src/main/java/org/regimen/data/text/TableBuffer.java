package org.regimen.data.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.data.Table;

/**
 * Collects the cells that a reader finds and builds the table, enforcing the {@link FileLimits}.
 * The built-in readers all use it, so column types and missing values are inferred in the same way
 * for every format.
 */
public final class TableBuffer {
  private final String source;
  private final FileSettings settings;
  private final List<ColumnBuffer> columns = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> rereadColumns = new HashSet<>();
  private final Set<String> columnsToReread = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private int rows;

  /** An empty table for a file. */
  public TableBuffer(String source, FileSettings settings) {
    this.source = source;
    this.settings = settings;
  }

  /**
   * Restricts this buffer to the named columns and keeps them as text, for the second pass over a
   * text file.
   */
  public void collectOnlyAsText(Set<String> columnNames) {
    rereadColumns.addAll(columnNames);
  }

  /** Refuses at once a table of a known size that is past the limits. */
  public void expect(long rowCount, long columnCount) {
    FileLimits.requireShape(source, rowCount, columnCount);
    FileLimits.requireMemory(source, Double.BYTES * rowCount * columnCount);
  }

  /** Adds a column, which is missing in the rows so far. */
  public ColumnBuffer addColumn(String header) {
    FileLimits.requireShape(source, rows, columns.size() + 1L);
    String trimmed = StringDictionary.toNfc(CellText.trim(header));
    String name = trimmed.isEmpty() ? "(column " + (columns.size() + 1) + ")" : trimmed;
    if (!names.add(name)) {
      throw new InputException(
          source,
          "The header has two columns named '" + CellText.abbreviate(name) + "'.",
          "Rename one of them. If that line is not the header, give the right one as header_line.");
    }
    boolean id = settings.textColumns().contains(name);
    ColumnBuffer column =
        new ColumnBuffer(name, id || rereadColumns.contains(name), settings.missing(name));
    if (!rereadColumns.isEmpty() && !rereadColumns.contains(name)) {
      column.skip();
    }
    column.padTo(rows);
    columns.add(column);
    return column;
  }

  /** The number of columns. */
  public int width() {
    return columns.size();
  }

  /** A column, counted from 0. */
  public ColumnBuffer column(int index) {
    return columns.get(index);
  }

  /** Ends a row that came from a line. Columns that got no cell are missing in it. */
  public void endRow(int line) {
    lines.add(line);
    rows++;
    long bytes = (long) rows * (Double.BYTES * columns.size() + Integer.BYTES);
    for (ColumnBuffer column : columns) {
      column.padTo(rows);
      bytes += column.wordBytes();
    }
    if (rows % 16 == 0) {
      FileLimits.requireShape(source, rows, columns.size());
      FileLimits.requireMemory(source, bytes);
    }
  }

  /** Adds a sentence on something that the reader decided. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** The table of a format whose cells have types. Rows with no value at all are left out. */
  public Table build() {
    Set<String> spelling =
        columns.stream()
            .filter(column -> !column.keepsText() && column.spellsNumbers())
            .map(ColumnBuffer::name)
            .collect(Collectors.toSet());
    Table table = build(',');
    List<Column> built = table.columns();
    List<String> converted =
        built.stream()
            .filter(c -> !c.isText() && spelling.contains(c.name()))
            .map(Column::name)
            .toList();
    if (!converted.isEmpty()) {
      table =
          table.withNote(
              "Numbers stored as text were read as numbers in "
                  + CellText.abbreviate(String.join(", ", converted))
                  + ".");
    }
    int[] filled = Rows.where(rows, row -> isFilled(built, row));
    requireRows(filled.length);
    return filled.length == rows
        ? table
        : table
            .select(filled)
            .withNote("Rows with no value at all were skipped: " + (rows - filled.length) + ".");
  }

  /** The table of a text file with this separator. */
  public Table build(char separator) {
    requireRows(rows);
    columns.removeIf(ColumnBuffer::isSkipped);
    List<ColumnNumberParser> shown =
        columns.stream().map(ColumnBuffer::decimalMarkEvidence).toList();
    ColumnNumberParser.DecimalMarkEvidence marks =
        new ColumnNumberParser.DecimalMarkEvidence(
            settings.decimalMark().orElse('\0'),
            separator,
            shown.stream().anyMatch(ColumnNumberParser::showsPoint),
            shown.stream().anyMatch(ColumnNumberParser::showsComma));
    List<Column> built = new ArrayList<>();

    for (ColumnBuffer buffer : columns) {
      Column column = buffer.build(marks);
      built.add(column);
      if (column.isText() ? buffer.hasNumbers() : buffer.mayBeCodes()) {
        columnsToReread.add(column.name());
      }
    }
    columns.clear();
    Table table = Table.of(source, built, lines.build().toArray());
    for (String note : notes) {
      table = table.withNote(note);
    }
    return table;
  }

  /**
   * The columns of the built table that must be read again as text: they are text or may be codes,
   * but some cells were parsed as numbers and lost their spelling.
   */
  public Set<String> columnsToReread() {
    return Set.copyOf(columnsToReread);
  }

  private static boolean isFilled(List<Column> built, int row) {
    for (Column column : built) {
      if (!Double.isNaN(column.values()[row])) {
        return true;
      }
    }
    return false;
  }

  private void requireRows(int count) {
    if (count == 0) {
      throw new InputException(
          source,
          "The table is empty: the file has no rows of data.",
          "It needs a header, then a line for each row.");
    }
  }

  /** Applies the study's missing-value codes to a table whose reader does not take settings. */
  public static Table withMissingCodes(Table table, FileSettings settings) {
    Table changed = table;
    for (Column column : table.columns()) {
      List<String> codes = settings.missing(column.name());
      if (!codes.isEmpty()) {
        ColumnBuffer buffer =
            new ColumnBuffer(column.name(), settings.textColumns().contains(column.name()), codes);
        IntStream.range(0, column.size()).mapToObj(column::text).forEach(buffer::add);
        Column recoded =
            buffer.build(new ColumnNumberParser.DecimalMarkEvidence('\0', ',', true, false));
        changed =
            changed.with(
                recoded.withLabels(column.label(), column.isText() ? Map.of() : column.labels()));
      }
    }
    return changed;
  }
}
