package org.regimen.stats;

import java.util.Arrays;
import java.util.Optional;

/** Finds the rows that have the same values in some columns. */
final class Alike {
  private static final int FREE = -1;

  private final double[][] columns;
  private final int[] rows;

  /** An open hash table of places among the rows, because a map would box several objects a row. */
  private final int[] slots;

  private Alike(double[][] columns, int[] rows, int most) {
    this.columns = columns;
    this.rows = rows;
    slots = new int[4 * Integer.highestOneBit(most + 1)];
    Arrays.fill(slots, FREE);
  }

  /**
   * For each of the rows, the first of them that is like it. There is no answer if more than the
   * given number differ.
   */
  static Optional<int[]> leaders(double[][] columns, int[] rows, int most) {
    Alike seen = new Alike(columns, rows, most);
    int[] leaders = new int[rows.length];
    int different = 0;
    for (int i = 0; i < rows.length && different <= most; i++) {
      leaders[i] = seen.leader(i);
      different += leaders[i] == rows[i] ? 1 : 0;
    }
    return different <= most ? Optional.of(leaders) : Optional.empty();
  }

  private int leader(int place) {
    int row = rows[place];
    long hash = 0;
    for (double[] column : columns) {
      hash =
          (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(column[row]))
              * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
    while (slots[slot] != FREE && !areAlike(row, rows[slots[slot]])) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] == FREE) {
      slots[slot] = place;
    }
    return rows[slots[slot]];
  }

  private boolean areAlike(int row, int other) {
    for (double[] column : columns) {
      if (column[row] != column[other]) {
        return false;
      }
    }
    return true;
  }
}
