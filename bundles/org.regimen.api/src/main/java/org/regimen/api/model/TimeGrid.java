package org.regimen.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.formula.Frame;
import org.regimen.stats.Distinct;

/** The times at which all subjects' rows begin and end. */
public final class TimeGrid {
  private final Cohort cohort;
  private final double[] times;
  private final int[] steps;
  private final boolean even;

  /**
   * Finds the grid of a cohort's periods, of which the end of follow-up may shorten a subject's
   * last.
   *
   * @param origin where the analysis was written
   * @param remedy what to do if there is no grid
   * @throws InputException if the rows are not on one grid
   */
  public TimeGrid(Cohort periods, String origin, String remedy) {
    cohort = periods;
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
          remedy);
    }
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
    int[] partial =
        cohort.rows(
            row ->
                cohort.stop()[row] < times[steps[row] + 1]
                    && cohort.outcome()[row] == 0
                    && !cohort.endsInEvent(row));
    if (partial.length > 0) {
      findings.note(
          cohort.panel().place(partial[0]),
          "Follow-up ends inside an interval, with no event, in "
              + cohort.panel().count(partial)
              + ". Each counts as at risk for all of it.",
          "If intervals are long beside the risk, use shorter ones.");
    }
  }
}
