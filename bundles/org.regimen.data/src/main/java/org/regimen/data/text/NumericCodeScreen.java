package org.regimen.data.text;

/**
 * Screens the numbers in a text file's column for signs that they are codes (see {@link
 * NumericCodes}), such as leading zeros. Only a column with such signs needs to be read again as
 * text. Numbers written in their shortest form, or with a fixed number of decimals, show none.
 */
final class NumericCodeScreen {
  /** With more decimals than this, an unquoted number is a measurement. */
  private static final int MOST_PLACES = 3;

  private boolean measured;
  private boolean unusual;
  private boolean whole;
  private int decimals = -1;
  private boolean uneven;
  private boolean endsInZero;
  private boolean quotedEndsInZero;

  /**
   * Records a number. Its decimal mark is at index {@code mark}, which equals {@code to} if it has
   * none.
   */
  void observe(char[] cell, int from, int mark, int to, boolean quoted) {
    unusual |= cell[from] == '0' && mark - from > 1;
    if (mark == to) {
      whole = true;
      unusual |= to - from > NumericCodes.EXACT_DIGITS;
      return;
    }
    int places = to - mark - 1;
    uneven |= decimals >= 0 && places != decimals;
    decimals = places;
    measured |= places > MOST_PLACES && !quoted;
    if (cell[to - 1] == '0') {
      endsInZero |= places > 1;
      quotedEndsInZero |= quoted;
    }
  }

  /**
   * Whether the column may hold codes. Programs write the same number as 25 or as 25.0, so that
   * difference counts only if the cells are quoted.
   */
  boolean mayBeCodes() {
    return unusual || (uneven && endsInZero && !measured) || (whole && quotedEndsInZero);
  }
}
