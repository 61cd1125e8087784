package org.regimen.engine.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.stats.Distinct;

/**
 * Finds an event in a tiny risk set before most subjects have entered. With n at risk it multiplies
 * every later survival by 1 - 1 / n, however many enter afterwards.
 *
 * @param until the last time reported
 */
record EarlyRiskSets(Cohort cohort, double until, Findings findings) {
  /** In a smaller risk set one event is worth over 5 points of risk. */
  private static final int TINY = 20;

  /** The risk set must later be this many times larger, or the cohort is just small. */
  private static final int GROWTH = 5;

  /**
   * Warns of the last such event.
   *
   * @param byTreatment whether each value of a 0/1 treatment has a curve of its own rows
   */
  void warn(boolean byTreatment) {
    if (Distinct.of(Rows.select(cohort.start(), cohort.rows(cohort::isFirst))).length == 1
        || warn(row -> true, "")
        || !byTreatment) {
      return;
    }
    Panel panel = cohort.panel();
    for (String name : cohort.treatments()) {
      double[] values = panel.input(name).orElseThrow().values();
      for (int arm = 0; arm <= 1 && Range.of(values).isBinary(); arm++) {
        double value = arm;
        warn(
            row -> values[row] == value && values[panel.firstRow(panel.subjectOf(row))] == value,
            " with " + name + " = " + arm + " from entry");
      }
    }
  }

  private boolean warn(IntPredicate among, String who) {
    int[] rows = cohort.rows(among);
    double[] starts = Arrays.stream(Rows.select(cohort.start(), rows)).sorted().toArray();
    double[] stops = Arrays.stream(Rows.select(cohort.stop(), rows)).sorted().toArray();
    DoubleToIntFunction atRisk =
        time -> SortedTimes.below(starts, time) - SortedTimes.below(stops, time);
    double peak =
        Arrays.stream(Distinct.of(stops))
            .boxed()
            .max(Comparator.comparingInt(atRisk::applyAsInt))
            .orElse(0.0);
    int most = atRisk.applyAsInt(peak);
    int enough = Math.min(TINY, most / GROWTH + 1);
    Optional<Integer> latest =
        Arrays.stream(rows)
            .filter(row -> cohort.endsInEvent(row) && cohort.stop()[row] <= Math.min(until, peak))
            .filter(row -> atRisk.applyAsInt(cohort.stop()[row]) < enough)
            .boxed()
            .max(Comparator.comparingDouble(row -> cohort.stop()[row]));
    latest.ifPresent(row -> report(row, atRisk.applyAsInt(cohort.stop()[row]), most, who));
    return latest.isPresent();
  }

  private void report(int row, int atRisk, int most, String who) {
    String time = Numbers.format(cohort.stop()[row]);
    findings.warning(
        cohort.panel().place(row),
        "The event at %s has a risk set of only %s%s, before most have entered: later there are %d. Risk counts from the first entry, so events this early raise every later risk, and may decide it."
            .formatted(time, atRisk == 1 ? "1 subject" : atRisk + " subjects", who, most),
        "Count risk from a later origin, such as %s: derive each row's start as pmax(its start, %s), and leave out the follow-up that ends by then."
            .formatted(time, time));
  }
}
