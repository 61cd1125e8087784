package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.Optional;
import org.regimen.api.Cohort;
import org.regimen.api.Options;
import org.regimen.data.Range;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;

/**
 * The cohort's rows, with each subject's end of study for g-estimation. Times are held as whole
 * numbers of ticks, so that their sums are exact and equal times stay tied. A tick is the power of
 * ten that gives the largest time twelve digits.
 */
final class SnaftFollowUp {
  private static final int DIGITS = 12;
  private final Cohort cohort;
  private final double ticksPerUnit;
  private final double[] start;
  private final double[] stop;
  private final double[] end;
  private final double[] treatment;

  /**
   * Follows each subject to the planned or common end, but for at most {@code longest} from entry.
   */
  SnaftFollowUp(Cohort cohort, Options options, double longest) {
    this.cohort = cohort;
    double largest =
        Math.max(-Range.of(cohort.start()).least(), Range.of(cohort.stop()).greatest());
    ticksPerUnit = Math.pow(10, DIGITS - Math.ceil(Math.log10(largest)));
    start = Arrays.stream(cohort.start()).map(this::ticks).toArray();
    stop = Arrays.stream(cohort.stop()).map(this::ticks).toArray();
    Panel panel = cohort.panel();
    Optional<Double> common = options.find(Snaft.COMMON_END);
    end = new double[start.length];
    Arrays.setAll(
        end,
        row ->
            Math.min(
                ticks(common.orElse(cohort.plannedEnd()[row])),
                start[panel.firstRow(panel.subjectOf(row))] + ticks(longest)));
    treatment = panel.values(panel.compile(Expression.column(treatmentName(), options.origin())));
  }

  Cohort cohort() {
    return cohort;
  }

  Panel panel() {
    return cohort.panel();
  }

  String treatmentName() {
    return cohort.treatments().get(0);
  }

  /** The treatment in each row, 0 or 1. */
  double[] treatment() {
    return treatment;
  }

  double ticks(double time) {
    return Math.rint(time * ticksPerUnit);
  }

  double time(double ticks) {
    return ticks / ticksPerUnit;
  }

  double start(int row) {
    return start[row];
  }

  double stop(int row) {
    return stop[row];
  }

  /** The end of study of a row's subject. */
  double end(int row) {
    return end[row];
  }

  /** Whether a row begins before the end of study. */
  boolean startsBeforeEnd(int row) {
    return start[row] < end[row];
  }

  /** Whether the data hold no later row of this row's subject. */
  boolean isLast(int row) {
    return row + 1 == panel().firstRow(panel().subjectOf(row) + 1);
  }

  int lastRow(int subject) {
    return panel().firstRow(subject + 1) - 1;
  }

  /** Whether a subject had the outcome by the end of study. */
  boolean hasEvent(int subject) {
    int row = lastRow(subject);
    return cohort.outcome()[row] == 1 && stop[row] <= end[row];
  }

  /** The part of a row that lies before the end of study. */
  double duration(int row) {
    return Math.max(0, Math.min(stop[row], end[row]) - start[row]);
  }

  /** A subject's time off and on treatment over the whole of follow-up. */
  TreatmentDurations durations(int subject) {
    int first = panel().firstRow(subject);
    double untreated = 0;
    double treated = 0;
    for (int row = first; row <= lastRow(subject); row++) {
      treated += treatment[row] * duration(row);
      untreated += (1 - treatment[row]) * duration(row);
    }
    return new TreatmentDurations(untreated, treated, end[first] - start[first]);
  }
}
