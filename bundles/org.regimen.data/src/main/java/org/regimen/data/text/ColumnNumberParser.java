package org.regimen.data.text;

import java.util.regex.Pattern;
import org.regimen.data.Numbers;

/**
 * Infers one column's decimal mark from its cells, and parses its numbers with that mark and any
 * thousands separators. An ambiguous cell such as 1,234 is parsed only if the study, the column or
 * the rest of the file shows what it means.
 */
final class ColumnNumberParser {
  private static final Pattern SPACED =
      Pattern.compile(
          "[-+]?+[1-9]\\d{0,2}+([ '\u2019\u00A0\u202F\u2009]\\d{3}){1,6}+([.,]\\d++)?+");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?+[1-9]\\d{0,2}+(,\\d{3}){1,6}+(\\.\\d++)?+");

  /**
   * What a whole file says about its decimal mark.
   *
   * @param given the decimal mark that the study gives, or else 0
   * @param separator the character between cells; a comma in formats that have none
   * @param point whether some cell can only have a decimal point
   * @param comma whether some cell can only have a decimal comma
   */
  record DecimalMarkEvidence(char given, char separator, boolean point, boolean comma) {}

  private boolean point;
  private boolean comma;
  private boolean whole;
  private boolean grouped;

  /** Records a plain number that has this decimal mark, or that has none if the mark is 0. */
  void observe(char mark) {
    point |= mark == '.';
    comma |= mark == ',';
    whole |= mark == 0;
  }

  /** Records what a cell shows about the decimal mark and thousands separators, if anything. */
  void observe(String written) {
    if (!startsLikeNumber(written) || CellText.isAmbiguous(signed(written))) {
      return;
    }
    String cell = unspaced(written);
    boolean withPoint = !Double.isNaN(parse(cell, '.'));
    boolean withComma = !Double.isNaN(parse(cell, ','));
    point |= withPoint && !withComma;
    comma |= withComma && !withPoint;
    whole |= withPoint && withComma;
    grouped |= withPoint != withComma && cell.indexOf(withPoint ? ',' : '.') >= 0;
  }

  boolean showsPoint() {
    return point;
  }

  boolean showsComma() {
    return comma;
  }

  /** The column's decimal mark, or 0 if its cells disagree with each other or with the file. */
  char mark(DecimalMarkEvidence file) {
    if (file.given() != 0) {
      return (file.given() == '.' ? comma : point) ? 0 : file.given();
    }
    if (comma) {
      // In a comma-separated file that has decimal points, "1,2" is more likely a list.
      return point || (file.separator() == ',' && file.point()) ? 0 : ',';
    }
    return !point && file.comma() && !file.point() ? ',' : '.';
  }

  /** The number in a cell, or NaN if the cell is not a number or is ambiguous. */
  double value(String written, DecimalMarkEvidence file) {
    char mark = mark(file);
    if (mark == 0 || !startsLikeNumber(written)) {
      return Double.NaN;
    }
    String cell = signed(written);
    boolean open = CellText.isAmbiguous(cell) && file.given() == 0 && !settles(cell, mark, file);
    return open ? Double.NaN : parse(unspaced(cell), mark);
  }

  private boolean settles(String ambiguous, char mark, DecimalMarkEvidence file) {
    if (ambiguous.indexOf(mark) < 0) {
      return grouped;
    }
    if (point || comma || file.point() != file.comma()) {
      return true;
    }
    // Semicolon-separated files come from locales that write a thousand as 1.000, and tab-separated
    // files may do so too.
    return file.separator() == ',' || (file.separator() != ';' && !whole && !file.comma());
  }

  /** The number that a cell spells with a decimal mark, the other mark grouping thousands. */
  static double parse(String cell, char mark) {
    String text = CellText.withPoint(cell, mark);
    return Numbers.parse(GROUPED.matcher(text).matches() ? text.replace(",", "") : text);
  }

  private static boolean startsLikeNumber(String cell) {
    return !cell.isEmpty() && "0123456789+-\u2212.,Ii".indexOf(cell.charAt(0)) >= 0;
  }

  private static String signed(String cell) {
    return cell.replace('\u2212', '-');
  }

  private static String unspaced(String written) {
    String cell = signed(written);
    return SPACED.matcher(cell).matches() ? cell.replaceAll("[^-+.,\\d]", "") : cell;
  }
}
