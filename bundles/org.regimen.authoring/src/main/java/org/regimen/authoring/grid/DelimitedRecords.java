package org.regimen.authoring.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Finds and changes the cells in a record's raw text. A CSV library would give the cells, but not
 * the characters around them, which a save must keep.
 */
public record DelimitedRecords(char separator) {
  /**
   * Splits a text into records, each with its line end. A line end within quotes splits nothing.
   */
  public List<String> records(String text) {
    List<String> records = new ArrayList<>();
    for (int from = 0; from < text.length(); ) {
      int end = cellEnd(text, from);
      while (end < text.length() && text.charAt(end) == separator) {
        end = cellEnd(text, end + 1);
      }
      end = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
      records.add(text.substring(from, end));
      from = end;
    }
    return records;
  }

  /** All cells of a record, without their quotes. */
  public List<String> cells(String record) {
    List<String> cells = new ArrayList<>();
    for (int from = 0; from >= 0; from = next(record, from)) {
      cells.add(unquote(record.substring(from, cellEnd(record, from))));
    }
    return cells;
  }

  /** One cell; empty if the record is too short to have it. */
  String cell(String record, int column) {
    int from = start(record, column);
    return from < 0 ? "" : unquote(record.substring(from, cellEnd(record, from)));
  }

  /** The record with one cell changed, and no other character. */
  String with(String record, int column, String value) {
    int from = start(record, column);
    if (from < 0) {
      int end = record.length() - lineEnd(record).length();
      String padding = String.valueOf(separator).repeat(column + 1 - cells(record).size());
      return record.substring(0, end) + padding + quote(value) + record.substring(end);
    }
    return record.substring(0, from) + quote(value) + record.substring(cellEnd(record, from));
  }

  /** Cells as a record, with no line end. */
  public String record(List<String> cells) {
    return cells.stream().map(this::quote).collect(Collectors.joining(String.valueOf(separator)));
  }

  static String lineEnd(String record) {
    return record.endsWith("\r\n")
        ? "\r\n"
        : record.endsWith("\n") ? "\n" : record.endsWith("\r") ? "\r" : "";
  }

  /** The number of lines that a record's text takes up. */
  static int lines(String record) {
    int count = 0;
    for (int i = 0; i < record.length(); i++) {
      char c = record.charAt(i);
      count += c == '\n' || (c == '\r' && !record.startsWith("\n", i + 1)) ? 1 : 0;
    }
    return count;
  }

  private int start(String record, int column) {
    int from = 0;
    for (int passed = 0; passed < column && from >= 0; passed++) {
      from = next(record, from);
    }
    return from;
  }

  private int next(String record, int from) {
    int end = cellEnd(record, from);
    return end < record.length() && record.charAt(end) == separator ? end + 1 : -1;
  }

  private int cellEnd(String text, int from) {
    boolean opened = text.startsWith("\"", from);
    boolean quoted = false;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= opened && c == '"';
      if (!quoted && (c == separator || c == '\n' || c == '\r')) {
        return i;
      }
    }
    return text.length();
  }

  private String quote(String value) {
    boolean needed =
        value.chars().anyMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r');
    return needed ? '"' + value.replace("\"", "\"\"") + '"' : value;
  }

  private static String unquote(String raw) {
    return raw.length() > 1 && raw.startsWith("\"") && raw.endsWith("\"")
        ? raw.substring(1, raw.length() - 1).replace("\"\"", "\"")
        : raw;
  }
}
