package org.regimen.report.store;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.regimen.data.Numbers;

/** Writes one CSV file in UTF-8, with numbers in full and text that a spreadsheet will not run. */
public final class CsvOutput implements AutoCloseable {
  /**
   * Matches the start of a cell that a spreadsheet would take for a formula. It also matches after
   * leading apostrophes, so that escaping can be undone without ambiguity.
   */
  private static final Pattern FORMULA = Pattern.compile("'*+[-=+@\t\r]");

  private final CsvWriter writer;
  private final List<String> cells = new ArrayList<>();

  public CsvOutput(Path file, List<String> header) throws IOException {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
    header.forEach(this::text);
    endRow();
  }

  public CsvOutput text(String text) {
    cells.add(escapeFormula(text));
    return this;
  }

  /**
   * Puts an apostrophe before a text that a spreadsheet could run as a formula. A number, such as
   * -1, is left as it is.
   */
  public static String escapeFormula(String text) {
    return FORMULA.matcher(text).lookingAt() && Double.isNaN(Numbers.parse(text))
        ? "'" + text
        : text;
  }

  /** Undoes {@link #escapeFormula}. */
  public static String unescapeFormula(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  CsvOutput number(double value) {
    cells.add(Numbers.format(value));
    return this;
  }

  public void endRow() {
    writer.writeRecord(cells);
    cells.clear();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
