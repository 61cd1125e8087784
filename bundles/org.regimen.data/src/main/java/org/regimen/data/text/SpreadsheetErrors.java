package org.regimen.data.text;

import java.util.regex.Pattern;

/** The texts that a spreadsheet shows, and saves, where a formula has failed. */
public final class SpreadsheetErrors {
  /** What a look-up gives when it finds nothing. It is read as missing. */
  public static final String NOT_AVAILABLE = "#N/A";

  /**
   * The value stored for a {@link #NOT_AVAILABLE} cell: a NaN with its own payload, like R's NA.
   */
  static final double NOT_AVAILABLE_VALUE = Double.longBitsToDouble(0x7ff8_0000_0000_07faL);

  /**
   * Matches a spreadsheet's errors. In any language most of them end in ! or ?, as #DIV/0! and
   * #WERT! do. The rest are the translations of #N/A, the ### of a column that is too narrow, and
   * the errors of Access and LibreOffice.
   */
  private static final Pattern ERROR =
      Pattern.compile(
          "#[\u00A1\u00BF]?+\\p{Lu}[\\p{Lu}\\d/._ -]*+[!?]|#\\p{Lu}/\\p{Lu}"
              + "|#(NV|YOK|HI\u00C1NYZIK|NEN\u00CD_K_DISPOZICI|GETTING_DATA|Error|Deleted|Num!|Div/0!|Name\\?|Type!)"
              + "|#{3,}+|Err:5\\d\\d");

  private SpreadsheetErrors() {}

  /** Whether a trimmed cell is an error. */
  public static boolean isError(String cell) {
    return (cell.startsWith("#") || cell.startsWith("Err:")) && ERROR.matcher(cell).matches();
  }

  /** Whether a column's value is missing because its cell held {@link #NOT_AVAILABLE}. */
  public static boolean isNotAvailable(double value) {
    return Double.doubleToRawLongBits(value) == Double.doubleToRawLongBits(NOT_AVAILABLE_VALUE);
  }
}
