package org.regimen.authoring.grid;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regimen.authoring.Encoding;
import org.regimen.data.Numbers;
import org.regimen.data.text.CellText;

/**
 * The format of a delimited file, and the text that comes before its data rows.
 *
 * @param preamble the raw text up to the first row: any title, and the header
 */
public record CsvDialect(
    Encoding encoding,
    boolean gzipped,
    DelimitedRecords delimited,
    char decimalMark,
    String preamble,
    List<String> header) {

  /** Matches a number that uses one thousands separator consistently. */
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' \u00A0\u202F])\\d{3}(?:\\1\\d{3})*+(?:[.,]\\d+)?");

  String newline() {
    return DelimitedRecords.lineEnd(preamble).isEmpty() ? "\n" : DelimitedRecords.lineEnd(preamble);
  }

  /** The number that a cell holds, with yes and true as 1; NaN if it holds none. */
  public double number(String cell) {
    String text = CellText.trim(cell);
    double number = decimalMark == ',' && text.contains(".") ? Double.NaN : plain(text);
    if (!Double.isNaN(number)) {
      return number;
    }
    Matcher grouped = GROUPED.matcher(text);
    return grouped.matches() && grouped.group(1).charAt(0) != decimalMark
        ? plain(text.replace(grouped.group(1), ""))
        : CellText.parseLogical(text);
  }

  private double plain(String text) {
    return Numbers.parse(text.replace(decimalMark, '.'));
  }

  /** Whether a cell is empty, or one of the usual spellings of a missing value. */
  public boolean isMissing(String cell) {
    return CellText.isMissing(CellText.trim(cell));
  }
}
