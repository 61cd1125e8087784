package org.regimen.engine.rows;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.persontime.CheckedCohort;
import org.regimen.persontime.table.IntervalWidths;
import org.regimen.stats.Distinct;

/**
 * Checks that rows are short and even enough for a censoring model, and splits them if they may be
 * split. Censoring weights change only between rows, so they miss loss inside a row.
 */
final class CensoringModelRows {
  /**
   * The share of the subjects who may be lost inside one interval. Weighting that late for more of
   * them can move a risk by a percentage point.
   */
  private static final double LOSS_TOLERATED = 0.05;

  /** An interval with over half of all losses is suspect only if it has at least this many. */
  private static final int ENOUGH_LOSSES = 10;

  /** Long rows are split into at least this many intervals of follow-up. */
  private static final double INTERVALS = 50;

  private CensoringModelRows() {}

  /** The losses strictly inside each interval of a grid, by the interval's start. */
  private record Losses(Map<Double, Long> inside, int all, int subjects) {
    static Losses of(Cohort cohort, DoubleUnaryOperator startOfInterval) {
      int[] lost = cohort.rows(row -> cohort.censoring()[row] == 1);
      double end = Range.of(cohort.stop()).greatest();
      return new Losses(
          Arrays.stream(Rows.select(cohort.stop(), lost))
              .filter(time -> time < end && startOfInterval.applyAsDouble(time) < time)
              .map(startOfInterval)
              .boxed()
              .collect(Collectors.groupingBy(start -> start, TreeMap::new, Collectors.counting())),
          lost.length,
          cohort.panel().subjects());
    }

    /** The interval with most losses, if they are too many. */
    Optional<Map.Entry<Double, Long>> crowded() {
      return inside.entrySet().stream()
          .max(Map.Entry.comparingByValue())
          .filter(
              most ->
                  most.getValue() > LOSS_TOLERATED * subjects
                      || (most.getValue() >= ENOUGH_LOSSES && 2 * most.getValue() > all));
    }
  }

  /**
   * The cohort with shorter periods, if its rows are on no common grid or many losses fall inside
   * one interval.
   */
  static CheckedCohort split(CheckedCohort cohort, String origin, Findings findings) {
    // With a longer period, subjects with an empty outcome would lose more than their last
    // interval.
    OptionalDouble last = cohort.shorterLastInterval();
    if (last.isPresent()) {
      return split(cohort, last.getAsDouble(), origin, findings);
    }
    if (cohort.hasFixedPeriods()
        || Range.of(cohort.censoring()).greatest() < 1
        || (TimeGrid.isCommon(cohort, row -> true) && lossesIn(cohort).crowded().isEmpty())) {
      return cohort;
    }
    return split(cohort, shortWidth(cohort), origin, findings);
  }

  private static CheckedCohort split(
      CheckedCohort cohort, double width, String origin, Findings findings) {
    findings.note(
        origin,
        "For the censoring weights, rows are split at every multiple of "
            + Numbers.format(width)
            + ".",
        "Give " + cohort.periodKey() + " to choose the rows yourself.");
    return cohort.withPeriods(width);
  }

  /**
   * Warns if periods are on no common grid, or if many losses fall inside one of them.
   *
   * @param evenEnough whether periods off a common grid may pass
   */
  static void warn(CheckedCohort cohort, boolean evenEnough, String origin, Findings findings) {
    Cohort periods = cohort.periods();
    Supplier<String> remedy =
        () -> "Set %s: %s.".formatted(cohort.periodKey(), Numbers.format(shortWidth(cohort)));
    if (!evenEnough && !TimeGrid.isCommon(periods, row -> true)) {
      findings.warning(
          origin,
          "The rows are on no common grid, and the censoring model takes each for one chance of being lost, however long. Its weights may not remove the bias of loss.",
          remedy.get());
      return;
    }
    Losses losses = lossesIn(periods);
    losses
        .crowded()
        .ifPresent(
            most ->
                findings.warning(
                    origin,
                    "%d of the %d losses to follow-up fall inside one interval, which starts at %s. Censoring weights change only between intervals, so they miss the bias of that loss."
                        .formatted(most.getValue(), losses.all(), Numbers.format(most.getKey())),
                    remedy.get()
                        + " History functions and grace periods then count the shorter rows."));
  }

  private static Losses lossesIn(Cohort periods) {
    double entry = Range.of(periods.start()).least();
    double[] cuts =
        Distinct.of(Rows.select(periods.start(), periods.rows(row -> !periods.isFirst(row))));
    return Losses.of(
        periods,
        time -> {
          int found = Arrays.binarySearch(cuts, time);
          return found >= 0 ? time : found == -1 ? entry : cuts[-found - 2];
        });
  }

  private static double shortWidth(Cohort cohort) {
    double longest = IntervalWidths.span(cohort.start(), cohort.stop()) / INTERVALS;
    return IntervalWidths.widest(
        cohort.start(),
        cohort.stop(),
        width ->
            width <= longest
                && Losses.of(cohort, time -> IntervalWidths.multipleBefore(time, width))
                    .crowded()
                    .isEmpty());
  }
}
