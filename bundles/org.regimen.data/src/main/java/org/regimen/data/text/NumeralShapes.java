package org.regimen.data.text;

/**
 * Watches the plain numbers of a text file's column for signs that they are {@link Numerals}, so
 * that only such a column need be read again as text. Shortest and fixed-decimal output show none.
 */
final class NumeralShapes {
  /** With more decimals than this, an unquoted number is a measurement. */
  private static final int MOST_PLACES = 3;

  private boolean measured;
  private boolean unusual;
  private boolean whole;
  private int decimals = -1;
  private boolean uneven;
  private boolean endsInZero;
  private boolean quotedEndsInZero;

  /** Notes a number whose decimal mark is at a place, or at its end if it has none. */
  void saw(char[] cell, int from, int mark, int to, boolean quoted) {
    unusual |= cell[from] == '0' && mark - from > 1;
    if (mark == to) {
      whole = true;
      unusual |= to - from > Numerals.EXACT_DIGITS;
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

  /** Programs write one number as 25 or as 25.0, so those differ only if they are quoted. */
  boolean mayBeCodes() {
    return unusual || (uneven && endsInZero && !measured) || (whole && quotedEndsInZero);
  }
}
