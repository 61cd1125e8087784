package org.regimen.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.data.Rows;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/**
 * Checks for outcome leakage: terms that read how or when follow-up ended, and so would predict the
 * outcome from itself.
 */
public final class Leaks {
  private Leaks() {}

  /**
   * Reports an error for each outcome column that the quantities read. Warns if they read the stop
   * column and events shorten some rows, because the stop time then reveals the event.
   */
  public static void check(Cohort cohort, List<Quantity> quantities, Findings findings) {
    Lazy<Boolean> shortened = new Lazy<>(() -> eventsShortenRows(cohort));
    for (Quantity quantity : quantities) {
      String origin = quantity.source().origin();
      for (String column : quantity.columns()) {
        if (cohort.outcomeColumns().contains(column)) {
          findings.error(
              origin,
              "'"
                  + column
                  + "' tells how or when follow-up ended, so no model or strategy may read it.",
              "Remove it. For the time since entry, write .time.");
        } else if (cohort.stopColumn().equals(Optional.of(column)) && shortened.get()) {
          findings.warning(
              origin,
              "A term reads '"
                  + column
                  + "', and events shorten some rows, so it gives away that they happened.",
              "Write the term in the row's start, or in .time.");
        }
      }
    }
  }

  /**
   * Whether a row that ends in an event or censoring stops before another row that has the same
   * start and ends in neither.
   */
  private static boolean eventsShortenRows(Cohort cohort) {
    double[] start = cohort.start();
    double[] stop = cohort.stop();
    double[] censoring = cohort.censoring();
    IntPredicate ends = row -> censoring[row] == 1 || cohort.endsInEvent(row);
    int[] ending = cohort.rows(ends);
    double[] starts = Distinct.of(Rows.select(start, ending));
    double[] shortest = Rows.filled(starts.length, Double.POSITIVE_INFINITY);
    for (int row : ending) {
      int k = Arrays.binarySearch(starts, start[row]);
      shortest[k] = Math.min(shortest[k], stop[row]);
    }
    // Only a row that is longer than the shortest of the ending rows needs to be looked up.
    double least = Arrays.stream(ending).mapToDouble(row -> stop[row] - start[row]).min().orElse(0);
    for (int row = 0; row < start.length; row++) {
      int k = stop[row] - start[row] > least ? Arrays.binarySearch(starts, start[row]) : -1;
      if (k >= 0 && stop[row] > shortest[k] && !ends.test(row)) {
        return true;
      }
    }
    return false;
  }
}
