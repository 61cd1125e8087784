package org.regimen.authoring.grid;

import java.util.List;
import org.regimen.authoring.Encoding;
import org.regimen.data.Numbers;
import org.regimen.data.text.Cells;

/**
 * What a delimited file holds beside its rows, and how it is written.
 *
 * @param preamble the raw text up to the first row: any title, and the header
 */
public record Dialect(
    Encoding encoding,
    boolean gzipped,
    Delimited delimited,
    char decimalMark,
    String preamble,
    List<String> header) {

  String newline() {
    return Delimited.lineEnd(preamble).isEmpty() ? "\n" : Delimited.lineEnd(preamble);
  }

  /** The number that a cell holds, with yes and true as 1; NaN if it holds none. */
  public double number(String cell) {
    String text = Cells.trim(cell);
    double number = Numbers.parse(text.replace(decimalMark, '.').toCharArray(), 0, text.length());
    return Double.isNaN(number) ? Cells.truth(text) : number;
  }

  /** Whether a cell is empty, or one of the usual spellings of a missing value. */
  public boolean isMissing(String cell) {
    return Cells.isMissing(Cells.trim(cell));
  }
}
