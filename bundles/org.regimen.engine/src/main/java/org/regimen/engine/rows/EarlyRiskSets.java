package org.regimen.engine.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * Warns of an event in a tiny risk set before most subjects have entered. With n at risk, the event
 * multiplies every later survival probability by 1 - 1 / n, however many enter afterwards.
 *
 * @param until the last time reported
 */
record EarlyRiskSets(Cohort cohort, double until, Findings findings) {
  /** In a smaller risk set one event is worth over 5 points of risk. */
  private static final int TINY = 20;

  /** The risk set must later be this many times larger, or the cohort is just small. */
  private static final int GROWTH = 5;

  /**
   * Warns of the event with the smallest such risk set.
   *
   * @param byTreatment whether each value of a 0/1 treatment has a curve of its own rows
   */
  void warn(boolean byTreatment) {
    if (!cohort.hasLateEntry() || warn(row -> true, "") || !byTreatment) {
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
    RowsAtRisk atRisk = new RowsAtRisk(cohort, rows);
    double peak = atRisk.peakTime();
    int most = atRisk.size(peak);
    int enough = Math.min(TINY, most / GROWTH + 1);
    int[] early =
        Rows.among(
            rows,
            row ->
                cohort.endsInEvent(row)
                    && cohort.stop()[row] <= Math.min(until, peak)
                    && atRisk.size(cohort.stop()[row]) < enough);
    ToIntFunction<Integer> size = row -> atRisk.size(cohort.stop()[row]);
    Arrays.stream(early)
        .boxed()
        .min(Comparator.comparingInt(size))
        .ifPresent(
            row ->
                report(
                    row,
                    size.applyAsInt(row),
                    most,
                    who,
                    Range.of(Rows.select(cohort.stop(), early)).greatest()));
    return early.length > 0;
  }

  private void report(int row, int atRisk, int most, String who, double latest) {
    String origin = Numbers.format(latest);
    String time = Numbers.format(cohort.stop()[row]);
    findings.warning(
        cohort.panel().place(row),
        "The event at %s has a risk set of only %s%s, before most have entered: later there are %d. Risk counts from the first entry, so events this early raise every later risk, and may decide it."
            .formatted(time, atRisk == 1 ? "1 subject" : atRisk + " subjects", who, most),
        "Count risk from a later origin, such as %s: derive each row's start as pmax(its start, %s), and leave out the follow-up that ends by then."
            .formatted(origin, origin));
  }
}
