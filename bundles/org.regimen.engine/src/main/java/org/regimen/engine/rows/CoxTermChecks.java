package org.regimen.engine.rows;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Quantity;
import org.regimen.persontime.table.IntervalWidths;

/** Warns of terms in a Cox model whose meaning depends on where the rows are cut. */
record CoxTermChecks(Cohort cohort, Findings findings) {
  /**
   * The mean share of all events that a row with an event may span. Twenty intervals with evenly
   * spread events give this value.
   */
  private static final double SPAN_TOLERATED = 0.025;

  void warn(List<Quantity> inputs) {
    inputs.stream().filter(this::readsTime).findFirst().ifPresent(this::warnOfTime);
    inputs.stream()
        .filter(RowRequirements::countsRows)
        .filter(input -> !Collections.disjoint(input.columns(), cohort.treatments()))
        .findFirst()
        .filter(input -> !TimeGrid.isCommon(cohort, row -> true) || hasRowPerSubject())
        .ifPresent(
            input ->
                findings.warning(
                    input.source().origin(),
                    "'%s' counts rows and not time, and the rows are on no common grid, so it means different things for different subjects."
                        .formatted(input.source()),
                    "Give data.grid, in the unit in which the history is to be counted."));
  }

  private boolean hasRowPerSubject() {
    return cohort.stop().length == cohort.panel().subjects();
  }

  private boolean readsTime(Quantity input) {
    return !Collections.disjoint(input.columnsAfterEntry(), cohort.timeColumns());
  }

  private void warnOfTime(Quantity input) {
    int[] events = cohort.rows(row -> cohort.outcome()[row] == 1);
    double[] stop = cohort.stop();
    double[] times = Arrays.stream(Rows.select(stop, events)).sorted().toArray();
    double spanned = shareSpanned(events, times, row -> cohort.start()[row]);
    if (spanned > SPAN_TOLERATED) {
      double width =
          IntervalWidths.widest(
              cohort.start(),
              stop,
              w ->
                  shareSpanned(events, times, row -> IntervalWidths.multipleBefore(stop[row], w))
                      <= SPAN_TOLERATED / 4);
      findings.warning(
          input.source().origin(),
          "'%s' keeps one value through a row, and is not taken at each event time as by R's tt(). A row with an event spans %s%% of the events on average, so the terms in time are distorted."
              .formatted(input.source(), Numbers.round(100 * spanned, 2)),
          "Add grid: %s to the data section, or use split_at.".formatted(Numbers.format(width)));
    }
  }

  /** The mean share of all events that lie strictly between a row's start and its own event. */
  private double shareSpanned(int[] events, double[] times, IntToDoubleFunction start) {
    return Arrays.stream(events)
            .mapToDouble(
                row ->
                    SortedTimes.below(times, cohort.stop()[row])
                        - SortedTimes.upTo(times, start.applyAsDouble(row)))
            .average()
            .orElse(0)
        / times.length;
  }
}
