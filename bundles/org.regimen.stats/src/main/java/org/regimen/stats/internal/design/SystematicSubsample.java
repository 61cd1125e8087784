package org.regimen.stats.internal.design;

/** An evenly spread subsample of a large design's rows, drawn without random numbers. */
final class SystematicSubsample {
  private static final int SIZE = 8192;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private SystematicSubsample() {}

  /**
   * One row from each of 8,192 equal runs of the rows. Its place in the run shifts by the golden
   * ratio, so that the subsample does not pick the same period of every subject.
   */
  static int[] of(int[] rows) {
    int[] chosen = new int[SIZE];
    for (int k = 0; k < SIZE; k++) {
      int from = (int) ((long) k * rows.length / SIZE);
      int to = (int) ((k + 1L) * rows.length / SIZE);
      chosen[k] = rows[from + (int) (k * GOLDEN % 1 * (to - from))];
    }
    return chosen;
  }
}
