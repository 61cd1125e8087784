package org.regimen.api.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.formula.Quantity;

/** Finds terms that read how or when follow-up ended, and so predict the outcome from itself. */
public final class Leaks {
  private Leaks() {}

  /** Reports an error for each outcome column read, and warns of a stop that events have moved. */
  public static void check(Cohort cohort, List<Quantity> quantities, Findings findings) {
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
        } else if (cohort.stopColumn().equals(Optional.of(column)) && eventsShortenRows(cohort)) {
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

  /** Whether a row with an event ends before a row without one that has the same start. */
  private static boolean eventsShortenRows(Cohort cohort) {
    IntPredicate ends = row -> cohort.endsInEvent(row) || cohort.censoring()[row] == 1;
    Map<Double, Double> usual = new HashMap<>();
    Arrays.stream(cohort.rows(ends.negate()))
        .forEach(row -> usual.merge(cohort.start()[row], cohort.stop()[row], Math::max));
    return Arrays.stream(cohort.rows(ends))
        .anyMatch(
            row ->
                cohort.stop()[row] < usual.getOrDefault(cohort.start()[row], cohort.stop()[row]));
  }
}
