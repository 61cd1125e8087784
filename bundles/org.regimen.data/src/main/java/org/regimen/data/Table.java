package org.regimen.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of one length, with the file and the lines that their rows came from. */
public final class Table {
  private final String source;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final int[] lines;

  private final List<String> notes;

  private Table(String source, List<Column> columns, int[] lines, List<String> notes) {
    this.notes = notes;
    this.source = source;
    this.lines = lines;
    for (Column column : columns) {
      if (column.size() != lines.length || this.columns.put(column.name(), column) != null) {
        throw new IllegalArgumentException("Column " + column.name() + " is repeated or uneven");
      }
    }
  }

  /** A table that was read from a file, with the line on which each row starts. */
  public static Table of(String source, List<Column> columns, int[] lines) {
    return new Table(source, columns, lines.clone(), List.of());
  }

  /** A table that came from no file. */
  public static Table of(List<Column> columns) {
    int rows = columns.isEmpty() ? 0 : columns.get(0).size();
    return new Table("table", columns, IntStream.rangeClosed(1, rows).toArray(), List.of());
  }

  /** The name of the file. */
  public String source() {
    return source;
  }

  /** The number of rows. */
  public int rowCount() {
    return lines.length;
  }

  /** The line of the file on which a row starts. */
  public int line(int row) {
    return lines[row];
  }

  /** The columns, in order. */
  public List<Column> columns() {
    return List.copyOf(columns.values());
  }

  /** The column with exactly this name. */
  public Optional<Column> column(String name) {
    return Optional.ofNullable(columns.get(name));
  }

  /** The given rows, in the given order. */
  public Table select(int[] rows) {
    List<Column> selected = columns.values().stream().map(column -> column.select(rows)).toList();
    return new Table(source, selected, Arrays.stream(rows).map(row -> lines[row]).toArray(), notes);
  }

  /** This table with a column added, or put in place of the one of the same name. */
  public Table with(Column column) {
    Map<String, Column> changed = new LinkedHashMap<>(columns);
    changed.put(column.name(), column);
    return new Table(source, List.copyOf(changed.values()), lines, notes);
  }

  /** Sentences on what the reader decided, such as which sheet it took. */
  public List<String> notes() {
    return notes;
  }

  /** This table with one more note. */
  public Table withNote(String sentence) {
    return new Table(
        source, columns(), lines, Stream.concat(notes.stream(), Stream.of(sentence)).toList());
  }
}
