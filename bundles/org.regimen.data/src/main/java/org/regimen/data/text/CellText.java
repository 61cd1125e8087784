package org.regimen.data.text;

import java.util.Locale;
import java.util.regex.Pattern;
import org.regimen.data.Numbers;

/**
 * Interprets the text of a single cell in any file format: its padding, missing values, logical
 * values and decimal mark.
 */
public final class CellText {
  /**
   * The spellings of a missing value in R, Stata (.a), SAS (.A, ._), SPSS, Excel, pandas and
   * databases.
   */
  private static final Pattern MISSING =
      Pattern.compile("|NA|N/A|n/a|#N/A|<NA>|NaN|nan|NULL|null|#NULL!|\\\\N|\\.[a-zA-Z_]?");

  private static final Pattern POINT =
      Pattern.compile("[-+]?+(\\d*+|[1-9]\\d{0,2}+(,\\d{3}){1,6}+)\\.\\d++([eE][-+]?+\\d++)?+");
  private static final Pattern AMBIGUOUS_NUMBER = Pattern.compile("[-+]?+[1-9]\\d{0,2}+[.,]\\d{3}");

  private static final int ABBREVIATED_LENGTH = 80;

  private CellText() {}

  /** Whether a character is padding. U+001A ends files from DOS. */
  public static boolean isBlank(char c) {
    return c <= ' '
        ? c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\u001A'
        : c == '\u00A0' || c == '\u200B';
  }

  /** A cell without its padding. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Whether a trimmed cell is one of the usual spellings of a missing value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 6 && MISSING.matcher(cell).matches();
  }

  /**
   * Whether a cell is missing in a column of text. N/A is not, because there it may be a category
   * of its own: not applicable.
   */
  static boolean isMissingText(String cell) {
    return isMissing(cell) && !cell.equals("N/A") && !cell.equals("n/a");
  }

  /** The start of a long text, for a message. */
  public static String abbreviate(String text) {
    return text.length() <= ABBREVIATED_LENGTH
        ? text
        : text.substring(0, ABBREVIATED_LENGTH) + "...";
  }

  /**
   * Whether the characters before the point or comma at index {@code mark} could be a leading group
   * of thousands, such as the 12 of 12,345.
   */
  static boolean isAmbiguous(char[] cell, int from, int mark) {
    int first = cell[from] == '-' || cell[from] == '+' ? from + 1 : from;
    return mark - first >= 1 && mark - first <= 3 && cell[first] != '0';
  }

  /** 1 for true or yes and 0 for false or no, in any case; NaN for anything else. */
  public static double parseLogical(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> 1;
      case "false", "no" -> 0;
      default -> Double.NaN;
    };
  }

  /** Whether a cell is like 1,234 or 1.234, whose mark may be decimal or may group thousands. */
  public static boolean isAmbiguous(String cell) {
    return AMBIGUOUS_NUMBER.matcher(cell).matches();
  }

  /** Whether a cell is a number whose decimal mark can only be the given one. */
  static boolean showsMark(String cell, char mark) {
    return !isAmbiguous(cell) && POINT.matcher(withPoint(cell, mark)).matches();
  }

  /** The cell with commas and points swapped, if its decimal mark is the comma. */
  static String withPoint(String cell, char mark) {
    return mark == '.' ? cell : cell.replace('.', '\0').replace(',', '.').replace('\0', ',');
  }

  /** Whether a trimmed cell looks like a data value rather than a column's name. */
  static boolean isValue(String cell) {
    return !cell.isEmpty()
        && (isMissing(cell)
            || !Double.isNaN(parseLogical(cell))
            || !Double.isNaN(Numbers.parse(cell.replace(',', '.'))));
  }
}
