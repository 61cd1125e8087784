package org.regimen.persontime.check;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Numbers;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.IntervalWidths;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.stats.Distinct;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * The times at which a treatment changes during follow-up. It counts the changes that a grid would
 * delay or lose, and proposes a width for the grid.
 */
public final class TreatmentChanges {
  /**
   * A grid blurs the effect if it loses more than this share of the changes, or of those that an
   * outcome follows.
   */
  private static final double LOSS_TOLERATED = 0.05;

  /**
   * If follow-up spans more steps than this, the times of changes are taken to be merely rounded,
   * and not on a schedule.
   */
  private static final int MOST_STEPS = 200;

  private final List<Change> changes = new ArrayList<>();

  /**
   * One change.
   *
   * @param until the subject's next change, or exit
   * @param beforeOutcome whether the outcome comes at that exit
   */
  private record Change(double time, double until, boolean beforeOutcome) {
    boolean isMoved(double width) {
      return !IntervalWidths.isMultiple(time, width);
    }

    boolean isLost(double width) {
      return !TimeRounding.isBefore(IntervalWidths.multipleFrom(time, width), until);
    }
  }

  private TreatmentChanges() {}

  /** The changes at the starts of some of a cohort's rows. */
  public static TreatmentChanges of(Cohort cohort, IntPredicate changed) {
    Panel panel = cohort.panel();
    return of(
        new CountingProcessRows(panel, cohort.start(), cohort.stop()),
        cohort.outcome(),
        subject ->
            IntStream.range(panel.firstRow(subject) + 1, panel.firstRow(subject + 1))
                .filter(changed)
                .mapToDouble(row -> cohort.start()[row]));
  }

  /** The changes at each subject's ascending times; those outside follow-up are passed over. */
  public static TreatmentChanges of(
      CountingProcessRows rows, double[] outcome, IntFunction<DoubleStream> times) {
    TreatmentChanges found = new TreatmentChanges();
    Panel panel = rows.panel();
    for (int subject = 0; subject < panel.subjects(); subject++) {
      int last = panel.firstRow(subject + 1) - 1;
      double entry = rows.start()[panel.firstRow(subject)];
      double exit = rows.stop()[last];
      double[] own =
          times
              .apply(subject)
              .filter(t -> TimeRounding.isBefore(entry, t) && TimeRounding.isBefore(t, exit))
              .toArray();
      for (int k = 0; k < own.length; k++) {
        boolean latest = k + 1 == own.length;
        found.changes.add(
            new Change(own[k], latest ? exit : own[k + 1], latest && outcome[last] == 1));
      }
    }
    return found;
  }

  private long count(Predicate<Change> test) {
    return changes.stream().filter(test).count();
  }

  private boolean losesMoreThan(double share, double width) {
    return count(change -> change.isLost(width)) > share * changes.size()
        || count(change -> change.isLost(width) && change.beforeOutcome())
            > share * count(Change::beforeOutcome);
  }

  /** The step of the schedule that all changes keep, if they keep one. */
  public OptionalDouble schedule(double[] start, double[] stop) {
    double[] times = Distinct.of(changes.stream().mapToDouble(Change::time).toArray());
    double step =
        TimeRounding.roundToDecimal(
            IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .min()
                .orElse(0));
    boolean kept =
        step > 0
            && 2 * times.length <= changes.size()
            && IntervalWidths.span(start, stop) <= MOST_STEPS * step
            && count(change -> change.isMoved(step)) == 0;
    return kept ? OptionalDouble.of(step) : OptionalDouble.empty();
  }

  /**
   * Proposes a grid width: the step of the {@link #schedule}, or else a width that loses few
   * changes.
   */
  public double proposedWidth(double[] start, double[] stop) {
    return schedule(start, stop)
        .orElseGet(
            () ->
                IntervalWidths.widest(
                    start, stop, width -> !losesMoreThan(LOSS_TOLERATED / 2, width)));
  }

  /** Counts what a study's grid moves and loses, with a warning if it loses many. */
  public void report(String treatment, CountingProcessRows rows, Options data, Findings findings) {
    double width = data.get(PersonTimeKeys.GRID);
    long moved = count(change -> change.isMoved(width) && !change.isLost(width));
    long lost = count(change -> change.isLost(width));
    if (moved + lost == 0) {
      return;
    }
    boolean many = losesMoreThan(LOSS_TOLERATED, width);
    findings.add(
        new Finding(
            many ? Finding.Severity.WARNING : Finding.Severity.NOTE,
            data.origin(PersonTimeKeys.GRID),
            "Of %d starts or changes of '%s', the grid moves %d to the next row, and loses %d that reach no row. %d of the %d outcomes that follow a change count under the treatment before it."
                .formatted(
                    changes.size(),
                    treatment,
                    moved,
                    lost,
                    count(change -> change.isLost(width) && change.beforeOutcome()),
                    count(Change::beforeOutcome)),
            many ? shorterGrid(rows, width) : ""));
  }

  private String shorterGrid(CountingProcessRows rows, double width) {
    double proposed =
        Math.min(proposedWidth(rows.start(), rows.stop()), IntervalWidths.roundDown(width / 2));
    return "Give a shorter one, such as grid: " + Numbers.format(proposed) + ".";
  }
}
