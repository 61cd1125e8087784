package org.regimen.persontime.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Numbers;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.IntervalWidths;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * The rule for how much follow-up is omitted when a subject's last outcome is empty. Only the last
 * interval is omitted, and the follow-up before it counts.
 *
 * @param width the length of an interval; empty if the last interval is the last row
 */
public record EmptyOutcomeRule(OptionalDouble width) {
  public static final EmptyOutcomeRule OMIT_LAST_ROW = new EmptyOutcomeRule(OptionalDouble.empty());

  /** An internal key, which no study can set: the rule's width before the rows were cut. */
  private static final Option<Double> BEFORE_CUTTING = Option.number("", "");

  /**
   * Off a grid and with fewer rows per subject than this, rows are taken to mark changes and not
   * periods.
   */
  private static final double ROWS_OF_A_SCHEDULE = 3;

  /**
   * If times are not whole numbers, the default interval is used only when follow-up is at least
   * this many time units long.
   */
  private static final double ENOUGH_INTERVALS = 20;

  /**
   * The share of person-time that may be omitted without a warning. The hazard is too high by about
   * the share that is omitted.
   */
  private static final double OMISSION_TOLERATED = 0.03;

  /** The rule for a data file's own rows. */
  public static EmptyOutcomeRule of(CountingProcessRows rows, RowEvents events, Options data) {
    if (data.get(DataKeys.OUTCOME_TYPE) != Cohort.OutcomeType.EVENT
        || Arrays.stream(events.outcome()).noneMatch(Double::isNaN)
        || arePeriods(rows, events, data)) {
      return OMIT_LAST_ROW;
    }
    double span = IntervalWidths.span(rows.start(), rows.stop());
    boolean tooLong =
        !data.isGiven(DataKeys.INTERVAL)
            && span < ENOUGH_INTERVALS
            && !TimeRounding.areWhole(rows.start(), rows.stop());
    return new EmptyOutcomeRule(
        OptionalDouble.of(
            data.find(PersonTimeKeys.GRID)
                .orElse(
                    tooLong ? IntervalWidths.roundDown(span / 100) : data.get(DataKeys.INTERVAL))));
  }

  /** Records this rule's width in rows that were cut from the file's, for {@link #afterCutting}. */
  public UncheckedCohort recordIn(UncheckedCohort cut) {
    return width.isPresent() ? cut.with(BEFORE_CUTTING, width.getAsDouble()) : cut;
  }

  /**
   * The rule for rows that were cut from the file's. With a grid the whole last row is omitted,
   * since it is one interval. So it is with {@code lost_after}, whose added row was never observed.
   */
  public static EmptyOutcomeRule afterCutting(CountingProcessRows rows, Options data) {
    boolean byRow =
        data.isGiven(PersonTimeKeys.GRID)
            || data.isGiven(PersonTimeKeys.LOST_AFTER)
            || !data.isGiven(BEFORE_CUTTING)
            || (!rows.hasRowPerSubject() && rows.isOnGrid());
    return byRow
        ? OMIT_LAST_ROW
        : new EmptyOutcomeRule(OptionalDouble.of(data.get(BEFORE_CUTTING)));
  }

  private static boolean arePeriods(CountingProcessRows rows, RowEvents events, Options data) {
    if (data.isGiven(DataKeys.TIME)) {
      return true;
    }
    if (rows.hasRowPerSubject()) {
      return data.isGiven(DataKeys.START)
          && !data.isGiven(DataKeys.INTERVAL)
          && rows.isOneInterval();
    }
    if (rows.isOnGrid()) {
      return OMIT_LAST_ROW.omittedPersonTimeShare(rows, events) <= OMISSION_TOLERATED;
    }
    BitSet last = rows.lastRows();
    IntToDoubleFunction length = row -> rows.stop()[row] - rows.start()[row];
    return rows.stop().length >= ROWS_OF_A_SCHEDULE * rows.panel().subjects()
        && Arrays.stream(unseen(rows, events)).mapToDouble(length).average().orElse(0)
            <= Arrays.stream(rows.rows(row -> !last.get(row))).mapToDouble(length).max().orElse(0);
  }

  private static int[] unseen(CountingProcessRows rows, RowEvents events) {
    return rows.rows(row -> Double.isNaN(events.outcome()[row]));
  }

  /** The time from which the outcome of a row is not seen; infinite if it is seen. */
  public double unseenFrom(CountingProcessRows rows, RowEvents events, int row) {
    if (!Double.isNaN(events.outcome()[row])) {
      return Double.POSITIVE_INFINITY;
    }
    double start = rows.start()[row];
    double cut =
        width.isPresent()
            ? IntervalWidths.multipleBefore(rows.stop()[row], width.getAsDouble())
            : start;
    return TimeRounding.isBefore(start, cut) ? cut : start;
  }

  /** Splits the rows so that each unobserved last interval is a row of its own. */
  public FollowUpRows separate(FollowUpRows rows) {
    return rows.split(row -> DoubleStream.of(unseenFrom(rows.intervals(), rows.events(), row)));
  }

  /**
   * Ends each row with an empty outcome where its unobserved interval begins, with the outcome 0. A
   * row that is unobserved from its start stays as it is.
   */
  public FollowUpRows shorten(FollowUpRows rows) {
    if (width.isEmpty()) {
      return rows;
    }
    CountingProcessRows intervals = rows.intervals();
    RowEvents events = rows.events();
    double[] stop = intervals.stop().clone();
    double[] outcome = events.outcome().clone();
    for (int row = 0; row < stop.length; row++) {
      double until = unseenFrom(intervals, events, row);
      if (intervals.start()[row] < until && until < stop[row]) {
        stop[row] = until;
        outcome[row] = 0;
      }
    }
    double[] start = intervals.start().clone();
    TimeRounding.mergeNearTies(start, stop);
    return new FollowUpRows(
        new CountingProcessRows(intervals.panel(), start, stop),
        new RowEvents(outcome, events.competing(), events.censoring(), events.plannedEnd()),
        true);
  }

  /**
   * Reports the omitted follow-up. It warns if a subject with an empty outcome is not marked as
   * censored, or if much person-time is omitted.
   */
  public void report(FollowUpRows rows, Findings findings) {
    CountingProcessRows intervals = rows.intervals();
    RowEvents events = rows.events();
    int[] unseen = unseen(intervals, events);
    if (!rows.outcomeIsEvent() || unseen.length == 0) {
      return;
    }
    Panel panel = intervals.panel();
    boolean unexplained = Arrays.stream(unseen).anyMatch(row -> events.censoring()[row] == 0);
    findings.add(
        new Finding(
            unexplained ? Finding.Severity.WARNING : Finding.Severity.NOTE,
            panel.place(unseen[0]),
            "The outcome is empty in "
                + panel.count(unseen)
                + (width.isPresent()
                    ? ". Each counts up to the last multiple of "
                        + Numbers.format(width.getAsDouble())
                        + " before its end."
                    : ", which are in no risk set and no outcome model."),
            unexplained
                ? "Not all are marked as censored. Write 0 where the subject was seen to have no event."
                : ""));
    warnOfOmission(intervals, events, findings);
  }

  /** Warns if much of the person-time that is left out may have been seen. */
  public void warnOfOmission(CountingProcessRows rows, RowEvents events, Findings findings) {
    double omitted = omittedPersonTimeShare(rows, events);
    if (omitted > OMISSION_TOLERATED) {
      findings.warning(
          rows.panel().place(unseen(rows, events)[0]),
          "Rows with an empty outcome end at times of their own, and leave out %s%% of the person-time. If those subjects were followed until then, the hazard is too high by about as much."
              .formatted(Numbers.round(100 * omitted, 2)),
          "Write 0 as the outcome of those who had no event while they were followed.");
    }
  }

  /**
   * The share of all person-time that is omitted although it may have been observed. A subject who
   * leaves inside an interval was presumably followed until then. A row that ends with a period is
   * not counted, since the whole period may have been unobserved.
   */
  private double omittedPersonTimeShare(CountingProcessRows intervals, RowEvents events) {
    double[] stop = intervals.stop();
    double[] periodEnds = intervals.isOnGrid() ? intervals.cutsAndEnd() : new double[0];
    IntPredicate endsPeriod =
        row ->
            width.isPresent()
                ? IntervalWidths.isMultiple(stop[row], width.getAsDouble())
                : Arrays.binarySearch(periodEnds, stop[row]) >= 0;
    return Arrays.stream(unseen(intervals, events))
            .filter(endsPeriod.negate())
            .mapToDouble(row -> stop[row] - unseenFrom(intervals, events, row))
            .sum()
        / IntervalWidths.personTime(intervals.start(), stop);
  }
}
