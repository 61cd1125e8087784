package org.regimen.data.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first rows of a text file, parsed with one candidate separator so that {@link TextLayout} can
 * compare the candidates.
 *
 * @param line the line of the header
 * @param rows the rows under the header that are not empty
 * @param quotesFirstCells whether the header and the rows start with a quote
 */
record SeparatorCandidate(
    char separator,
    int line,
    List<String> header,
    List<List<String>> rows,
    boolean quotesFirstCells) {
  private static final int ROWS = 200;

  /**
   * Parses a text that starts at line {@code firstLine} of its file. If {@code fixed} is true the
   * header is on that line; otherwise it is searched for.
   */
  static SeparatorCandidate of(String text, char separator, int firstLine, boolean fixed) {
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
              .trimWhitespacesAroundQuotes(padsQuotes(text, separator))
              .ofCsvRecord(text)
              .iterator();
      while (rows.size() < ROWS && records.hasNext()) {
        CsvRecord record = records.next();
        rows.add(record.getFields().stream().map(CellText::trim).toList());
        lines.add(firstLine - 1 + (int) record.getStartingLineNumber());
      }
    } catch (CsvParseException e) {
      // The rows before the error are enough of a sample, and the full read will report the error.
    }
    if (rows.isEmpty()) {
      return new SeparatorCandidate(separator, firstLine, List.of(), List.of(), false);
    }
    int header = fixed ? 0 : HeaderFinder.find(rows);
    return new SeparatorCandidate(
        separator,
        lines.get(header),
        rows.get(header),
        rows.stream().skip(header + 1L).filter(row -> HeaderFinder.filled(row) > 0).toList(),
        text.lines()
            .limit(ROWS)
            .skip(lines.get(header) - firstLine)
            .allMatch(line -> line.isBlank() || line.startsWith("\"")));
  }

  /** Whether spaces stand between a separator and a quote, as in files typed by hand. */
  static boolean padsQuotes(String text, char separator) {
    return !CellText.isBlank(separator)
        && (text.contains(separator + " \"")
            || text.contains("\" " + separator)
            || text.contains(separator + "  \""));
  }

  /**
   * Whether the header lacks a cell above a column of row names, as R's write.table saves it.
   * Unquoted row names count only if they run 1, 2, 3, ... and the separator is not a comma.
   * Otherwise an extra cell made by a decimal comma could be mistaken for a row name.
   */
  boolean hasRowNames() {
    boolean oneMore =
        !rows.isEmpty()
            && rows.stream().allMatch(row -> row.size() == header.size() + 1)
            && rows.stream().anyMatch(row -> !row.get(header.size()).isEmpty());
    boolean counting =
        separator != ','
            && rows.size() > 2
            && IntStream.range(0, rows.size())
                .allMatch(row -> rows.get(row).get(0).equals(Integer.toString(row + 1)));
    boolean distinct = rows.stream().map(row -> row.get(0)).distinct().count() == rows.size();
    return oneMore && distinct && (quotesFirstCells || counting);
  }

  /**
   * A score for the separator, which is 0 if it does not split the text into a table. The score is
   * the proportion of rows within one cell of the header's width, plus 1 if the header holds only
   * names. A space scores 0.5 at most, and only if every row fits.
   */
  double score() {
    if (header.size() < 2 || (separator == ' ' && header.contains(""))) {
      return 0;
    }
    long even =
        rows.stream()
            .filter(row -> Math.abs(row.size() - header.size()) <= 1 && row.size() > 1)
            .count();
    double share = rows.isEmpty() ? 1 : (double) even / rows.size();
    boolean names =
        header.stream().noneMatch(cell -> CellText.isValue(cell) || cell.matches("(?s).*[;\t].*"));
    if (separator == ' ') {
      return share == 1 && names ? 0.5 : 0;
    }
    return 0.01 + share + (names ? 1 : 0);
  }

  /** The number of cells that can only have this decimal mark. */
  long countWithDecimalMark(char mark) {
    return rows.stream()
        .flatMap(List::stream)
        .filter(cell -> CellText.showsMark(cell, mark))
        .count();
  }
}
