package org.regimen.persontime.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.study.keys.DataKeys;

/**
 * The outcome, competing event, censoring and planned end of each row, as {@link Cohort} defines
 * them.
 */
public record RowEvents(
    double[] outcome, double[] competing, double[] censoring, double[] plannedEnd) {

  /** Evaluates the four expressions of the data section on the rows, and checks their values. */
  public static RowEvents of(
      CountingProcessRows intervals, Options data, RowChecks checks, Findings findings) {
    List<Optional<double[]>> read =
        List.of(
            findings.attempt(() -> values(intervals, data, DataKeys.OUTCOME, 0)),
            findings.attempt(() -> values(intervals, data, DataKeys.COMPETING, 0)),
            findings.attempt(() -> values(intervals, data, DataKeys.CENSORING, 0)),
            findings.attempt(
                () -> values(intervals, data, DataKeys.PLANNED_END, Double.POSITIVE_INFINITY)));
    List<double[]> roles = read.stream().map(findings::require).toList();
    RowEvents events = new RowEvents(roles.get(0), roles.get(1), roles.get(2), roles.get(3));
    events.checkOutcome(data, checks);
    if (!isEvent(data) || Range.of(events.outcome).isBinary()) {
      data.find(DataKeys.COMPETING).ifPresent(role -> events.checkCompeting(role, data, checks));
      data.find(DataKeys.CENSORING).ifPresent(role -> events.checkCensoring(role, data, checks));
    }
    data.find(DataKeys.PLANNED_END)
        .ifPresent(role -> events.checkPlannedEnd(role, intervals, checks));
    events.applyCompetingEvents(isEvent(data));
    return events;
  }

  private static boolean isEvent(Options data) {
    return data.get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
  }

  private static double[] values(
      CountingProcessRows intervals, Options data, Option<Expression> key, double absent) {
    Panel panel = intervals.panel();
    return data.find(key)
        .map(role -> panel.values(panel.compile(role).requireNumbers()).clone())
        .orElseGet(() -> Rows.filled(intervals.stop().length, absent));
  }

  private void checkOutcome(Options data, RowChecks checks) {
    Expression role = data.get(DataKeys.OUTCOME);
    if (data.get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.FINAL_CONTINUOUS) {
      checks.error(
          role.toString(),
          row -> Double.isInfinite(outcome[row]),
          row -> "The outcome is infinite",
          "Correct it, or leave it empty.");
    } else if (!checks.checkBinary(role, outcome)) {
      // Further checks would mislead: in a coding of 1 and 2, every 1 would be taken for an event.
      return;
    }
    if (isEvent(data)) {
      checks.checkEndsFollowUp(role, outcome, "event");
      checks.checkPresent(role, outcome, row -> true);
    }
  }

  private void checkCompeting(Expression role, Options data, RowChecks checks) {
    if (checks.checkBinary(role, competing)) {
      checks.checkEndsFollowUp(role, competing, "competing event");
    }
    checks.checkPresent(role, competing, row -> Double.isNaN(outcome[row]) || outcome[row] == 1);
    checks.error(
        role.toString(),
        row -> competing[row] == 1 && outcome[row] == 1 && isEvent(data),
        row -> "The row has both the outcome and the competing event",
        "Keep the one that came first.");
  }

  private void checkCensoring(Expression role, Options data, RowChecks checks) {
    IntPredicate ended = row -> competing[row] == 1 || (outcome[row] == 1 && isEvent(data));
    if (checks.checkBinary(role, censoring)) {
      checks.checkEndsFollowUp(role, censoring, "loss");
    }
    checks.checkPresent(role, censoring, ended);
    checks.report(
        Finding.Severity.WARNING,
        role.toString(),
        ended.and(row -> censoring[row] == 1),
        row ->
            "The row has an event and is also marked as censored, so it counts as an event alone",
        "Mark only loss to follow-up as censoring.");
    Arrays.setAll(censoring, row -> ended.test(row) ? 0 : censoring[row]);
  }

  private void checkPlannedEnd(Expression role, CountingProcessRows intervals, RowChecks checks) {
    Panel panel = intervals.panel();
    double[] stop = intervals.stop();
    checks.error(
        role.toString(),
        row -> plannedEnd[row] != plannedEnd[panel.firstRow(panel.subjectOf(row))],
        row -> "The planned end is missing, or is not that of the subject's first row",
        "Give each subject one value, known at entry.");
    Arrays.setAll(
        plannedEnd,
        row -> TimeRounding.areSame(plannedEnd[row], stop[row]) ? stop[row] : plannedEnd[row]);
    checks.error(
        role.toString(),
        row -> stop[row] > plannedEnd[row],
        row ->
            "The row ends at "
                + Numbers.format(stop[row])
                + ", after the planned end "
                + Numbers.format(plannedEnd[row]),
        "Correct one of the two.");
  }

  private void applyCompetingEvents(boolean event) {
    for (int row = 0; row < outcome.length; row++) {
      competing[row] = competing[row] == 1 ? 1 : 0;
      if (competing[row] == 1) {
        outcome[row] = event ? 0 : Double.NaN;
      }
    }
  }

  /**
   * The events of the given rows, with planned ends no later than a limit.
   *
   * @param keeps which of the new rows keep their events
   * @param noOutcome the outcome of the others
   */
  RowEvents select(int[] rows, IntPredicate keeps, double noOutcome, double limit) {
    BiFunction<double[], Double, double[]> pick =
        (values, lost) ->
            IntStream.range(0, rows.length)
                .mapToDouble(i -> keeps.test(i) ? values[rows[i]] : lost)
                .toArray();
    return new RowEvents(
        pick.apply(outcome, noOutcome),
        pick.apply(competing, 0.0),
        pick.apply(censoring, 0.0),
        Arrays.stream(rows).mapToDouble(row -> Math.min(plannedEnd[row], limit)).toArray());
  }
}
