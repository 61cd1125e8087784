package org.regimen.persontime.selection;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.FileSubjects;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.study.keys.DataKeys;

/**
 * A group of the data file's subjects, with the time of each subject's outcome.
 *
 * @param outcomeTimes one time for each subject; NaN for a subject with no outcome
 */
public record SubjectGroup(Panel panel, double[] outcomeTimes) {
  /** A cohort's subjects. */
  public static SubjectGroup of(Cohort cohort) {
    Panel panel = cohort.panel();
    return new SubjectGroup(
        panel,
        IntStream.rangeClosed(1, panel.subjects())
            .map(next -> panel.firstRow(next) - 1)
            .mapToDouble(row -> cohort.outcome()[row] == 1 ? cohort.stop()[row] : Double.NaN)
            .toArray());
  }

  /**
   * The subjects of rows that are left out, each with its first row alone. They were never checked,
   * so an outcome that cannot be read counts as none.
   */
  static SubjectGroup ofLeftOut(
      CountingProcessRows all, int[] rows, IntUnaryOperator subjectOf, Options data) {
    Panel panel = all.panel();
    double[] outcome =
        new Findings()
            .attempt(() -> panel.values(panel.compile(data.get(DataKeys.OUTCOME)).requireNumbers()))
            .orElseGet(() -> new double[all.stop().length]);
    Map<Integer, Integer> firstRows = new LinkedHashMap<>();
    Map<Integer, Double> times = new HashMap<>();
    for (int row : rows) {
      firstRows.putIfAbsent(subjectOf.applyAsInt(row), row);
      if (outcome[row] == 1) {
        times.put(subjectOf.applyAsInt(row), all.stop()[row]);
      }
    }
    return new SubjectGroup(
        all.select(firstRows.values().stream().mapToInt(row -> row).toArray()).panel(),
        firstRows.keySet().stream()
            .mapToDouble(subject -> times.getOrDefault(subject, Double.NaN))
            .toArray());
  }

  /**
   * The group as seen by an analysis that ends follow-up at a time. Only those with the outcome by
   * then are cases.
   */
  public FileSubjects endedAt(double time) {
    BitSet cases = new BitSet();
    BitSet later = new BitSet();
    for (int subject = 0; subject < outcomeTimes.length; subject++) {
      cases.set(subject, outcomeTimes[subject] <= time);
      later.set(subject, outcomeTimes[subject] > time);
    }
    return new FileSubjects(panel, cases, later);
  }
}
