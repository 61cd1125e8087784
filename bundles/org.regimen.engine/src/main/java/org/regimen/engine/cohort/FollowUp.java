package org.regimen.engine.cohort;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Rows;
import org.regimen.engine.study.DataKeys;
import org.regimen.formula.Panel;

/**
 * Rows with their (start, stop] intervals and events. They can be selected, truncated and split.
 */
record FollowUp(Timeline timeline, Events events, boolean outcomeIsEvent) {
  private double noOutcome() {
    return outcomeIsEvent ? 0 : Double.NaN;
  }

  boolean hasEmptyOutcomes() {
    return outcomeIsEvent && Arrays.stream(events.outcome()).anyMatch(Double::isNaN);
  }

  /** Selects rows, whose indexes must be in ascending order. */
  FollowUp select(int[] rows) {
    return new FollowUp(
        timeline.select(rows),
        events.select(rows, i -> true, 0, Double.POSITIVE_INFINITY),
        outcomeIsEvent);
  }

  /** The rows that start before a time. A row that spans it is shortened, and loses its events. */
  FollowUp endedAt(double time) {
    double[] start = timeline.start();
    double[] stop = timeline.stop();
    int[] rows = timeline.rows(row -> start[row] < time);
    return new FollowUp(
        timeline.select(
            rows,
            Rows.select(start, rows),
            Arrays.stream(rows).mapToDouble(row -> Math.min(stop[row], time)).toArray()),
        events.select(rows, i -> stop[rows[i]] <= time, noOutcome(), time),
        outcomeIsEvent);
  }

  /** The rows cut at every multiple of a width. */
  FollowUp splitEvery(double width, String origin, String remedy) {
    double[] start = timeline.start();
    double[] stop = timeline.stop();
    Columns.requireRoom(
        IntStream.range(0, stop.length)
            .mapToDouble(row -> Math.ceil((stop[row] - start[row]) / width))
            .sum(),
        timeline.panel().table().columns().size(),
        origin,
        remedy);
    return split(
        row ->
            LongStream.rangeClosed(
                    (long) Math.floor(start[row] / width), (long) Math.floor(stop[row] / width))
                .mapToDouble(k -> Times.tidy(k * width)));
  }

  /**
   * Splits each row at those of its given ascending times that lie strictly inside it. The row's
   * events go to its last part.
   */
  FollowUp split(IntFunction<DoubleStream> cuts) {
    IntStream.Builder parents = IntStream.builder();
    DoubleStream.Builder starts = DoubleStream.builder();
    for (int row = 0; row < timeline.stop().length; row++) {
      int parent = row;
      double from = timeline.start()[row];
      double to = timeline.stop()[row];
      parents.add(parent);
      starts.add(from);
      cuts.apply(row)
          .filter(time -> Times.isBefore(from, time) && Times.isBefore(time, to))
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
    Arrays.setAll(stop, i -> last.test(i) ? timeline.stop()[rows[i]] : start[i + 1]);
    Times.snap(start, stop);
    return new FollowUp(
        timeline.select(rows, start, stop),
        events.select(rows, last, noOutcome(), Double.POSITIVE_INFINITY),
        outcomeIsEvent);
  }

  /** These rows, with their own times in the columns that the study names as start and stop. */
  FollowUp withTimeColumns(Options data) {
    return withPanel(
        timeline
            .panel()
            .with(Column.ofNumbers(data.get(DataKeys.START), timeline.start()))
            .with(Column.ofNumbers(data.get(DataKeys.STOP), timeline.stop())));
  }

  /** The same rows with other columns. */
  FollowUp withPanel(Panel panel) {
    return new FollowUp(
        new Timeline(panel, timeline.start(), timeline.stop()), events, outcomeIsEvent);
  }
}
