package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;

/**
 * A line-by-line diff: finds the lines of two texts that are outside a longest common subsequence.
 */
final class LineDifferences {
  /** Past this many pairs of lines, all of both texts count as different. */
  private static final long MOST_PAIRS = 25_000_000;

  /** A line that only one of the texts has. Lines are numbered from 1. */
  record Line(boolean inFirst, int number, String text) {}

  private LineDifferences() {}

  static List<Line> of(List<String> a, List<String> b) {
    boolean small = (long) a.size() * b.size() <= MOST_PAIRS;
    int[][] common = small ? common(a, b) : new int[0][0];
    List<Line> lines = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < a.size() || j < b.size()) {
      boolean both = small && i < a.size() && j < b.size();
      if (both && a.get(i).equals(b.get(j))) {
        i++;
        j++;
      } else if (both ? common[i + 1][j] >= common[i][j + 1] : i < a.size()) {
        lines.add(new Line(true, i + 1, a.get(i++)));
      } else {
        lines.add(new Line(false, j + 1, b.get(j++)));
      }
    }
    return lines;
  }

  /** The length of the longest common subsequence of each pair of tails. */
  private static int[][] common(List<String> a, List<String> b) {
    int[][] length = new int[a.size() + 1][b.size() + 1];
    for (int i = a.size() - 1; i >= 0; i--) {
      for (int j = b.size() - 1; j >= 0; j--) {
        length[i][j] =
            a.get(i).equals(b.get(j))
                ? length[i + 1][j + 1] + 1
                : Math.max(length[i + 1][j], length[i][j + 1]);
      }
    }
    return length;
  }
}
