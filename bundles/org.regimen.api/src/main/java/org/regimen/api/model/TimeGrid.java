package org.regimen.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.stats.Distinct;

/** The common grid of intervals on which all subjects' rows lie, as a discrete-time model needs. */
public final class TimeGrid {
  /**
   * The proportion of miscounted person-time above which a note becomes a warning. The relative
   * error of a hazard is about that proportion.
   */
  private static final double MISCOUNT_TOLERATED = 0.03;

  private final Cohort cohort;
  private final int[] outcomeRows;
  private final double[] times;
  private final int[] steps;
  private final boolean even;

  /**
   * Finds the grid of a cohort's periods. A subject's last row may stop before the end of its
   * interval.
   *
   * @param origin where the analysis was written
   * @param remedy what to do if there is no grid
   * @throws InputException if the rows are not on one grid
   */
  public TimeGrid(Cohort periods, String origin, String remedy) {
    cohort = periods;
    outcomeRows = periods.rows(row -> periods.outcome()[row] == 1);
    double end = Range.of(periods.stop()).greatest();
    times =
        DoubleStream.concat(Arrays.stream(Distinct.of(periods.start())), DoubleStream.of(end))
            .toArray();
    steps =
        Arrays.stream(periods.start())
            .mapToInt(start -> Arrays.binarySearch(times, start))
            .toArray();
    even = isEven(times);
    int[] off = periods.rows(row -> !fits(row));
    if (off.length > 0) {
      int row = off[0];
      throw new InputException(
          periods.panel().place(row),
          "The analysis at %s needs all rows on one grid of times, but this row is (%s, %s] where others end at %s: %s in all."
              .formatted(
                  origin,
                  Numbers.format(periods.start()[row]),
                  Numbers.format(periods.stop()[row]),
                  Numbers.format(times[steps[row] + 1]),
                  periods.panel().count(off)),
          steps.length > periods.panel().subjects()
                  && isCommon(periods, any -> true)
                  && periods.hasLateEntry()
              ? "Subjects enter inside an interval. Count time from each subject's entry, or derive an entry that is rounded up to the grid, and leave out those who have left by then."
              : remedy);
    }
  }

  /**
   * Whether some rows lie on a common grid, which means that no row spans a time at which one
   * subject passes from one row to the next. Entry and exit may fall anywhere.
   *
   * @since 0.2
   */
  public static boolean isCommon(Cohort cohort, IntPredicate among) {
    return isCommon(cohort.panel(), cohort.start(), cohort.stop(), among);
  }

  /**
   * Whether rows lie on a common grid, as {@link #isCommon(Cohort, IntPredicate)} decides, for
   * intervals (start, stop] that are not yet part of a cohort.
   *
   * @since 0.2
   */
  public static boolean isCommon(Panel panel, double[] start, double[] stop, IntPredicate among) {
    int[] rows = Rows.where(start.length, among);
    double[] cuts =
        Distinct.of(
            Rows.select(
                stop, Rows.among(rows, row -> row + 1 < panel.firstRow(panel.subjectOf(row) + 1))));
    for (int row : rows) {
      int found = Arrays.binarySearch(cuts, start[row]);
      int next = found >= 0 ? found + 1 : -found - 1;
      if (next < cuts.length && cuts[next] < stop[row]) {
        return false;
      }
    }
    return true;
  }

  /** Whether there are several intervals of one length, but for a last one that may be shorter. */
  private static boolean isEven(double[] times) {
    int last = times.length - 2;
    double usual = times[1] - times[0];
    return last > 0
        && times[last + 1] - times[last] < (1 + 1e-6) * usual
        && IntStream.range(1, last)
            .allMatch(k -> Math.abs(times[k + 1] - times[k] - usual) < 1e-6 * usual);
  }

  private boolean fits(int row) {
    double stop = cohort.stop()[row];
    double end = times[steps[row] + 1];
    boolean mayBeShort =
        cohort.endsInEvent(row)
            || cohort.censoring()[row] == 1
            || Double.isNaN(cohort.outcome()[row])
            || cohort.hasRowPerSubject()
            || (even && (row + 1 == steps.length || cohort.isFirst(row + 1)));
    return stop == end || (stop < end && mayBeShort);
  }

  /** The number of intervals. */
  public int steps() {
    return times.length - 1;
  }

  /** The start of each interval, and then the end of the last. */
  public double[] times() {
    return times.clone();
  }

  /** The interval that a row lies in. */
  public int stepOf(int row) {
    return steps[row];
  }

  /** For each row, the end of its interval. */
  public double[] rowEnds() {
    return Arrays.stream(steps).mapToDouble(step -> times[step + 1]).toArray();
  }

  /**
   * For each interval, the mean time from an outcome to the interval's end, as {@link
   * org.regimen.api.Curve#restrictedMean(double[])} takes it. For an interval with no outcome, that
   * time is the same fraction of its length as the mean over all outcomes.
   *
   * @param counts {@link org.regimen.api.Sample#rowCounts} of the periods' panel
   * @since 0.2
   */
  public double[] eventLeads(double[] counts) {
    double[] events = new double[steps()];
    double[] shares = new double[steps()];
    for (int row : outcomeRows) {
      int k = steps[row];
      events[k] += counts[row];
      shares[k] += counts[row] * (times[k + 1] - cohort.stop()[row]) / (times[k + 1] - times[k]);
    }
    double usual = Arrays.stream(shares).sum() / Math.max(1, Arrays.stream(events).sum());
    return IntStream.range(0, steps())
        .mapToDouble(
            k -> (events[k] > 0 ? shares[k] / events[k] : usual) * (times[k + 1] - times[k]))
        .toArray();
  }

  /** Sets a frame's time columns to the interval of its current row. */
  public void setClock(Frame frame) {
    double[] values = new double[frame.size()];
    Arrays.fill(values, times[frame.row()]);
    cohort.startColumns().forEach(column -> frame.set(column, values));
    Arrays.fill(values, times[frame.row() + 1]);
    cohort.stopColumn().ifPresent(column -> frame.set(column, values));
  }

  /** Warns of report times inside an interval, and of rows that end inside one without an event. */
  public void check(List<Double> reportTimes, String origin, Findings findings) {
    for (double time : reportTimes) {
      int found = Arrays.binarySearch(times, time);
      if (found < 0) {
        findings.warning(
            origin,
            "The report time %s lies inside an interval, so the risk reported is that at %s."
                .formatted(Numbers.format(time), Numbers.format(times[-found - 2])),
            "Report at the end of an interval.");
      }
    }
    int last = steps() - 1;
    double usual = times[1] - times[0];
    if (last > 1
        && even
        && times[last + 1] - times[last] < 0.9 * usual
        && reportTimes.contains(times[last + 1])) {
      findings.warning(
          origin,
          "The last interval, (%s, %s], is shorter than the others, but a pooled model gives it a whole interval's hazard."
              .formatted(Numbers.format(times[last]), Numbers.format(times[last + 1])),
          "Report at, or cut at, the end of a whole interval.");
    }
    checkPartialRows(findings);
  }

  /**
   * Reports the person-time that is miscounted in rows that end inside their interval without an
   * event. Such a row counts for the whole interval, or for none of it if its outcome is missing.
   */
  private void checkPartialRows(Findings findings) {
    double[] start = cohort.start();
    double[] stop = cohort.stop();
    double[] ends = rowEnds();
    IntPredicate unseen = row -> Double.isNaN(cohort.outcome()[row]);
    int[] partial = cohort.rows(row -> stop[row] < ends[row] && !cohort.endsInEvent(row));
    if (partial.length == 0) {
      return;
    }
    double miscounted =
        Arrays.stream(partial)
                .mapToDouble(
                    row -> unseen.test(row) ? stop[row] - start[row] : ends[row] - stop[row])
                .sum()
            / IntStream.range(0, stop.length).mapToDouble(row -> stop[row] - start[row]).sum();
    boolean much = miscounted > MISCOUNT_TOLERATED;
    findings.add(
        new Finding(
            much ? Finding.Severity.WARNING : Finding.Severity.NOTE,
            cohort.panel().place(partial[0]),
            "Follow-up ends inside an interval, with no event, in %s. Each counts as at risk for all of it%s, which miscounts %s%% of the person-time."
                .formatted(
                    cohort.panel().count(partial),
                    Arrays.stream(partial).anyMatch(unseen)
                        ? ", or for none if its outcome is empty"
                        : "",
                    Numbers.round(100 * miscounted, 2)),
            much
                ? "The hazard is off by about as much. Give a shorter data.%s."
                    .formatted(cohort.hasRowPerSubject() ? "interval" : "grid")
                : ""));
  }
}
