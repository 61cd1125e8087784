package org.regimen.data.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The start of a file, cut into cells at one separator.
 *
 * @param line the line of the header
 * @param rows the rows under the header that are not empty
 */
record Sample(char separator, int line, List<String> header, List<List<String>> rows) {
  private static final int ROWS = 200;

  /** Cuts a text that starts at a line; the header is on that line if it is fixed. */
  static Sample of(String text, char separator, int firstLine, boolean fixed) {
    List<List<String>> rows = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    try {
      Iterator<CsvRecord> records =
          CsvReader.builder()
              .fieldSeparator(separator)
              .skipEmptyLines(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .allowUnclosedQuote(true)
              .ofCsvRecord(text)
              .iterator();
      while (rows.size() < ROWS && records.hasNext()) {
        CsvRecord record = records.next();
        rows.add(record.getFields().stream().map(Cells::trim).toList());
        lines.add(firstLine - 1 + (int) record.getStartingLineNumber());
      }
    } catch (CsvParseException e) {
      // The rows before the fault are sample enough, and reading the file will name it.
    }
    if (rows.isEmpty()) {
      return new Sample(separator, firstLine, List.of(), List.of());
    }
    int header = fixed ? 0 : Header.find(rows);
    return new Sample(
        separator,
        lines.get(header),
        rows.get(header),
        rows.stream().skip(header + 1L).filter(row -> Header.filled(row) > 0).toList());
  }

  /**
   * How well the separator explains the text, from 0 for not at all: the share of rows that are as
   * wide as the header, and more if the header holds names alone.
   */
  double fit() {
    if (header.size() < 2 || (separator == ' ' && header.contains(""))) {
      return 0;
    }
    long even =
        rows.stream()
            .filter(row -> Math.abs(row.size() - header.size()) <= 1 && row.size() > 1)
            .count();
    double share = rows.isEmpty() ? 1 : (double) even / rows.size();
    boolean names =
        header.stream().noneMatch(cell -> Cells.isValue(cell) || cell.matches("(?s).*[;\t].*"));
    if (separator == ' ') {
      return share == 1 && names ? 0.5 : 0;
    }
    return 0.01 + share + (names ? 1 : 0);
  }

  /** The number of cells that can only have this decimal mark. */
  long showing(char mark) {
    return rows.stream().flatMap(List::stream).filter(cell -> Cells.showsMark(cell, mark)).count();
  }
}
