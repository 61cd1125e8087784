package org.regimen.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int LISTED = 12;

  private Spelling() {}

  /** A sentence that names the nearest known name, or lists the known names if none is near. */
  public static String suggest(String name, Collection<String> known) {
    Optional<String> nearest =
        known.stream().min(Comparator.comparingInt(candidate -> distance(name, candidate)));
    if (nearest.isEmpty()) {
      return "Remove it.";
    }
    if (distance(name, nearest.get()) <= Math.max(1, (name.length() + 1) / 3)) {
      return "Did you mean '" + nearest.get() + "'?";
    }
    String listed = known.stream().limit(LISTED).collect(Collectors.joining(", "));
    return "The nearest is '%s'; the choices are %s%s."
        .formatted(nearest.get(), listed, known.size() > LISTED ? " and others" : "");
  }

  /**
   * The case-insensitive edit distance, in which swapping two adjacent characters is one edit (the
   * optimal string alignment distance).
   */
  private static int distance(String first, String second) {
    String a = shorten(first);
    String b = shorten(second);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  private static String shorten(String name) {
    return name.substring(0, Math.min(name.length(), 64)).toLowerCase(Locale.ROOT);
  }
}
