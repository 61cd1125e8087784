package org.regimen.authoring.grid;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.CharsetEncoder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.InputException;

/**
 * The immutable rows of a delimited file, each held as its original text. A row keeps its id
 * through every edit, so that sort orders and error markers can refer to it.
 */
public final class Grid {
  private final CsvDialect dialect;
  private final String[] records;
  private final int[] rows;

  /** A new text for the cell of a row id and a column. */
  public record Change(int row, int column, String value) {}

  Grid(CsvDialect dialect, List<String> records) {
    this(dialect, records.toArray(String[]::new), IntStream.range(0, records.size()).toArray());
  }

  private Grid(CsvDialect dialect, String[] records, int[] rows) {
    this.dialect = dialect;
    this.records = records;
    this.rows = rows;
  }

  public CsvDialect dialect() {
    return dialect;
  }

  public List<String> header() {
    return dialect.header();
  }

  /** The ids of the rows in the file's order. The array is shared and must not be changed. */
  public int[] rows() {
    return rows;
  }

  public String cell(int row, int column) {
    return dialect.delimited().cell(records[row], column);
  }

  /** A cell's number; NaN if it holds none. */
  public double number(int row, int column) {
    return dialect.number(cell(row, column));
  }

  /**
   * This grid with some cells changed, or the same instance if no cell's text differs.
   *
   * @throws InputException if the file's encoding cannot hold a text
   */
  public Grid with(List<Change> changes) {
    String[] changed = records.clone();
    CharsetEncoder encoder = dialect.encoding().charset().newEncoder();
    boolean any = false;
    for (Change change : changes) {
      if (!encoder.canEncode(change.value())) {
        throw new InputException(
            "Column " + header().get(change.column()),
            "The file's encoding, " + encoder.charset() + ", cannot hold '" + change.value() + "'.",
            "Use other characters, or convert the file to UTF-8.");
      }
      if (!dialect
          .delimited()
          .cell(changed[change.row()], change.column())
          .equals(change.value())) {
        changed[change.row()] =
            dialect.delimited().with(changed[change.row()], change.column(), change.value());
        any = true;
      }
    }
    return any ? new Grid(dialect, changed, rows) : this;
  }

  /** The id that the next added row will get. Further rows get consecutive ids. */
  public int nextRowId() {
    return records.length;
  }

  /** This grid with empty rows inserted after the row with an id, or at the end if the id is -1. */
  public Grid withRowsAfter(int row, int count) {
    String[] longer = Arrays.copyOf(records, records.length + count);
    Arrays.fill(
        longer,
        records.length,
        longer.length,
        dialect.delimited().record(Collections.nCopies(header().size(), "")) + dialect.newline());
    int at =
        IntStream.range(0, rows.length)
                .filter(i -> rows[i] == row)
                .findFirst()
                .orElse(rows.length - 1)
            + 1;
    int[] order = Arrays.copyOf(rows, rows.length + count);
    System.arraycopy(rows, at, order, at + count, rows.length - at);
    IntStream.range(0, count).forEach(k -> order[at + k] = records.length + k);
    return new Grid(dialect, longer, order);
  }

  /** This grid without the rows of some ids. */
  public Grid without(BitSet removed) {
    return new Grid(
        dialect, records, Arrays.stream(rows).filter(row -> !removed.get(row)).toArray());
  }

  /** For each id, the line on which its row starts when this grid is saved; 0 if it is removed. */
  public int[] lines() {
    int[] lines = new int[records.length];
    int line = Math.max(1, DelimitedRecords.lines(dialect.preamble())) + 1;
    for (int row : rows) {
      lines[row] = line;
      line += Math.max(1, DelimitedRecords.lines(records[row]));
    }
    return lines;
  }

  void writeTo(Writer out) throws IOException {
    String last = dialect.preamble();
    out.write(last);
    for (int row : rows) {
      out.write(DelimitedRecords.lineEnd(last).isEmpty() ? dialect.newline() : "");
      last = records[row];
      out.write(last);
    }
  }
}
