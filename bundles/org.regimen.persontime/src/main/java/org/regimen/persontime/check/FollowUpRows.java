package org.regimen.persontime.check;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.study.keys.DataKeys;

/**
 * Rows with their (start, stop] intervals and events. They can be selected, truncated and split.
 */
public record FollowUpRows(
    CountingProcessRows intervals, RowEvents events, boolean outcomeIsEvent) {
  private double noOutcome() {
    return outcomeIsEvent ? 0 : Double.NaN;
  }

  public boolean hasEmptyOutcomes() {
    return outcomeIsEvent && Arrays.stream(events.outcome()).anyMatch(Double::isNaN);
  }

  /** Selects rows, whose indexes must be in ascending order. */
  public FollowUpRows select(int[] rows) {
    return new FollowUpRows(
        intervals.select(rows),
        events.select(rows, i -> true, 0, Double.POSITIVE_INFINITY),
        outcomeIsEvent);
  }

  /** The rows that start before a time. A row that spans it is shortened, and loses its events. */
  public FollowUpRows endedAt(double time) {
    double[] start = intervals.start();
    double[] stop = intervals.stop();
    int[] rows = intervals.rows(row -> start[row] < time);
    return new FollowUpRows(
        intervals.select(
            rows,
            Rows.select(start, rows),
            Arrays.stream(rows).mapToDouble(row -> Math.min(stop[row], time)).toArray()),
        events.select(rows, i -> stop[rows[i]] <= time, noOutcome(), time),
        outcomeIsEvent);
  }

  /** The rows cut at every multiple of a width. */
  public FollowUpRows splitEvery(double width, String origin, String remedy) {
    double[] start = intervals.start();
    double[] stop = intervals.stop();
    TableColumns.requireCapacity(
        IntStream.range(0, stop.length)
            .mapToDouble(row -> Math.ceil((stop[row] - start[row]) / width))
            .sum(),
        intervals.panel().table().columns().size(),
        origin,
        remedy);
    return split(
        row ->
            LongStream.rangeClosed(
                    (long) Math.floor(start[row] / width), (long) Math.floor(stop[row] / width))
                .mapToDouble(k -> TimeRounding.roundToDecimal(k * width)));
  }

  /**
   * Splits each row at those of its given ascending times that lie strictly inside it. The row's
   * events go to its last part.
   */
  FollowUpRows split(IntFunction<DoubleStream> cuts) {
    IntStream.Builder parents = IntStream.builder();
    DoubleStream.Builder starts = DoubleStream.builder();
    for (int row = 0; row < intervals.stop().length; row++) {
      int parent = row;
      double from = intervals.start()[row];
      double to = intervals.stop()[row];
      parents.add(parent);
      starts.add(from);
      cuts.apply(row)
          .filter(time -> TimeRounding.isBefore(from, time) && TimeRounding.isBefore(time, to))
          .forEachOrdered(
              time -> {
                parents.add(parent);
                starts.add(time);
              });
    }
    int[] rows = parents.build().toArray();
    double[] start = starts.build().toArray();
    IntPredicate last = i -> i + 1 == rows.length || rows[i + 1] != rows[i];
    double[] stop = new double[rows.length];
    Arrays.setAll(stop, i -> last.test(i) ? intervals.stop()[rows[i]] : start[i + 1]);
    TimeRounding.mergeNearTies(start, stop);
    return new FollowUpRows(
        intervals.select(rows, start, stop),
        events.select(rows, last, noOutcome(), Double.POSITIVE_INFINITY),
        outcomeIsEvent);
  }

  /** These rows, with their own times in the columns that the study names as start and stop. */
  public FollowUpRows withTimeColumns(Options data) {
    return withPanel(
        intervals
            .panel()
            .with(Column.ofNumbers(data.get(DataKeys.START), intervals.start()))
            .with(Column.ofNumbers(data.get(DataKeys.STOP), intervals.stop())));
  }

  /** The same rows with other columns. */
  public FollowUpRows withPanel(Panel panel) {
    return new FollowUpRows(
        new CountingProcessRows(panel, intervals.start(), intervals.stop()),
        events,
        outcomeIsEvent);
  }
}
