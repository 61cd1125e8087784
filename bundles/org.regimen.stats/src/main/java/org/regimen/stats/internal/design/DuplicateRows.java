package org.regimen.stats.internal.design;

import java.util.Arrays;

/** Finds the rows that have the same values in some columns. */
public final class DuplicateRows {
  private static final int FREE = -1;

  private final double[][] columns;
  private final int[] rows;

  /**
   * A hash table with linear probing, whose entries index {@code rows}. A HashMap would allocate
   * several objects for each row.
   */
  private final int[] slots;

  private DuplicateRows(double[][] columns, int[] rows) {
    this.columns = columns;
    this.rows = rows;
    slots = new int[4 * Integer.highestOneBit(rows.length + 1)];
    Arrays.fill(slots, FREE);
  }

  /** For each of the rows, the first of them that has the same value in every column. */
  public static int[] firstOccurrences(double[][] columns, int[] rows) {
    DuplicateRows seen = new DuplicateRows(columns, rows);
    int[] first = new int[rows.length];
    Arrays.setAll(first, seen::firstOccurrence);
    return first;
  }

  private int firstOccurrence(int place) {
    int row = rows[place];
    long hash = 0;
    for (double[] column : columns) {
      hash =
          (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(column[row]))
              * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
    while (slots[slot] != FREE && !areEqual(row, rows[slots[slot]])) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] == FREE) {
      slots[slot] = place;
    }
    return rows[slots[slot]];
  }

  private boolean areEqual(int row, int other) {
    for (double[] column : columns) {
      if (column[row] != column[other]) {
        return false;
      }
    }
    return true;
  }
}
