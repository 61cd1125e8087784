package org.regimen.persontime.check;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.study.keys.DataKeys;

/**
 * Checks the intervals and event values of rows. Each kind of fault is reported once, with the
 * number of faulty rows and the lines of the first.
 */
public final class RowChecks {
  private final CountingProcessRows intervals;
  private final Findings findings;
  private final BitSet last;
  private boolean passed = true;

  public RowChecks(CountingProcessRows intervals, Findings findings) {
    this.intervals = intervals;
    this.findings = findings;
    last = intervals.lastRows();
  }

  public boolean passed() {
    return passed;
  }

  public void checkIntervals(Options data) {
    double[] start = intervals.start();
    double[] stop = intervals.stop();
    IntPredicate follows = row -> row > 0 && !last.get(row - 1);
    String column =
        data.find(DataKeys.TIME)
            .or(() -> data.find(DataKeys.START))
            .orElseGet(() -> data.get(DataKeys.ID));
    boolean single = !data.isGiven(DataKeys.TIME) && !data.isGiven(DataKeys.START);
    checkLengths(data);
    error(
        column,
        follows.and(
            row ->
                start[row] == start[row - 1] && (single || (hasLength(row) && hasLength(row - 1)))),
        row ->
            (single ? "The subject" : "The subject's time " + Numbers.format(start[row]))
                + " is repeated from line "
                + line(row - 1),
        single
            ? "Keep one row per subject, or name data.start or data.time."
            : "Keep one row for each subject and time.");
    error(
        column,
        follows.and(row -> start[row] > start[row - 1] && start[row] < stop[row - 1]),
        row ->
            "The row "
                + interval(row)
                + " overlaps "
                + interval(row - 1)
                + " on line "
                + line(row - 1),
        "Each row must start where the subject's previous one ends.");
    error(
        column,
        follows.and(row -> start[row] > stop[row - 1] && stop[row - 1] > start[row - 1]),
        row ->
            "There is a gap between "
                + interval(row - 1)
                + " on line "
                + line(row - 1)
                + " and "
                + interval(row),
        data.isGiven(DataKeys.TIME)
            ? "Add the missing rows. If time does not count periods by 1, give start and stop, or derive the period. If rows are visits, use visit_time."
            : "Add the missing rows, or end the subject's follow-up at the gap.");
  }

  private boolean hasLength(int row) {
    return intervals.stop()[row] > intervals.start()[row];
  }

  /**
   * Reports intervals with no positive length. Times are shown as they were written, since rounding
   * may have made them equal.
   */
  private void checkLengths(Options data) {
    double[] start = written(data, DataKeys.START).orElse(intervals.start());
    double[] stop = written(data, DataKeys.STOP).orElse(intervals.stop());
    String column = data.find(DataKeys.STOP).orElseGet(() -> data.get(DataKeys.TIME));
    IntFunction<String> interval = row -> "The interval " + interval(start[row], stop[row]);
    error(
        column,
        row -> !hasLength(row) && stop[row] <= start[row],
        row -> interval.apply(row) + " does not end after it starts",
        "Correct the times. An event on the day of entry needs a small positive time.");
    error(
        column,
        row -> !hasLength(row) && stop[row] > start[row],
        row ->
            interval.apply(row)
                + " has no length: times that differ only by rounding, 1 part in 10^9, are one",
        "Join the row to the one before: give that row this one's stop and events, and remove this one. If it is the subject's first row, remove it.");
  }

  private Optional<double[]> written(Options data, Option<String> role) {
    return data.find(role).flatMap(intervals.panel().table()::column).map(Column::values);
  }

  /** Reports values other than 0, 1 and missing, and returns whether there are none. */
  boolean checkBinary(Expression role, double[] values) {
    error(
        role.toString(),
        row -> !Double.isNaN(values[row]) && values[row] != 0 && values[row] != 1,
        row -> "The value " + Numbers.format(values[row]) + " is not 0 or 1",
        "Write the role as a condition, such as " + role.asName().orElse("status") + " == 2.");
    return Range.of(values).isBinary();
  }

  /**
   * Reports an event before a subject's last row. The remedy suggests marking the last row alone
   * only if the column is constant within subjects, and so just repeats how follow-up ended.
   */
  void checkEndsFollowUp(Expression role, double[] values, String kind) {
    boolean repeated =
        intervals.rows(row -> !last.get(row) && (values[row] == 1) != (values[row + 1] == 1)).length
            == 0;
    error(
        role.toString(),
        row -> values[row] == 1 && !last.get(row),
        row -> "Follow-up ends here, but the subject has a later row on line " + line(row + 1),
        "Regimen follows a subject to the first %s; recurrent ones are not supported. Remove the rows after it."
                .formatted(kind)
            + (repeated
                ? " If the column only repeats how follow-up ended, mark it in the last row alone."
                : ""));
  }

  /** Reports missing values, except in a subject's last row if that row is excused. */
  void checkPresent(Expression role, double[] values, IntPredicate excused) {
    error(
        role.toString(),
        row -> Double.isNaN(values[row]) && !(last.get(row) && excused.test(row)),
        row -> "The value is missing",
        "Write 0 or 1. Only a last row, in which follow-up ended first, may be empty.");
  }

  void error(String column, IntPredicate faulty, IntFunction<String> what, String remedy) {
    passed &= report(Finding.Severity.ERROR, column, faulty, what, remedy);
  }

  /** Adds one finding for all faulty rows, and returns whether there are none. */
  boolean report(
      Finding.Severity severity,
      String column,
      IntPredicate faulty,
      IntFunction<String> what,
      String remedy) {
    int[] rows = intervals.rows(faulty);
    if (rows.length > 0) {
      Panel panel = intervals.panel();
      String others = rows.length == 1 ? "." : "; " + panel.count(rows) + " are like this.";
      findings.add(
          new Finding(
              severity, panel.place(rows[0], column), what.apply(rows[0]) + others, remedy));
    }
    return rows.length == 0;
  }

  private int line(int row) {
    return intervals.panel().table().line(row);
  }

  private String interval(int row) {
    return interval(intervals.start()[row], intervals.stop()[row]);
  }

  private static String interval(double start, double stop) {
    return "(" + Numbers.format(start) + ", " + Numbers.format(stop) + "]";
  }
}
