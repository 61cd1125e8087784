package org.regimen.stats;

/** A thinned set of rows, on which a large fit finds its bearings cheaply. */
final class Pilot {
  /** Up to this many rows, a fit takes no short cut. */
  static final int LARGE = 20_000;

  private static final int SIZE = 8192;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Pilot() {}

  /**
   * One row from each of equal runs, at shifting places so as not to fall in step with the periods.
   */
  static int[] of(int[] rows) {
    if (rows.length <= SIZE) {
      return rows;
    }
    int[] thinned = new int[SIZE];
    for (int k = 0; k < SIZE; k++) {
      int from = (int) ((long) k * rows.length / SIZE);
      int to = (int) ((k + 1L) * rows.length / SIZE);
      thinned[k] = rows[from + (int) (k * GOLDEN % 1 * (to - from))];
    }
    return thinned;
  }
}
