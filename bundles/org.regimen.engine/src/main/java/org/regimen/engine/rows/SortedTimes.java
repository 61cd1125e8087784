package org.regimen.engine.rows;

/** Counts by binary search in an ascending array of times, which may have ties. */
final class SortedTimes {
  private SortedTimes() {}

  /** How many are at or before a time. */
  static int upTo(double[] sorted, double time) {
    return below(sorted, Math.nextUp(time));
  }

  /** How many are before a time. */
  static int below(double[] sorted, double time) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
