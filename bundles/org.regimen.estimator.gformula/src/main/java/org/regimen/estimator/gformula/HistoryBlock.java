package org.regimen.estimator.gformula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.regimen.api.model.RiskTally;
import org.regimen.formula.Frame;

/**
 * The state, in the current row, of a block of histories that are simulated together.
 *
 * @param first the number of its first history
 * @param values each history's risk so far, or in the last row its final outcome's mean
 * @param changedRows each history's number of rows that the strategy has changed
 */
record HistoryBlock(
    int first, Frame frame, RiskTally tally, double[] values, double[] changedRows) {

  /** Receives the state of each block in every row of a simulation. */
  interface Observer {
    /** Called when a row's covariates and treatment are known. */
    default void beforeEvents(HistoryBlock block) {}

    /** Called after the row's hazards have been added to the tally. */
    default void afterEvents(HistoryBlock block) {}
  }

  /** Takes ascending history numbers, and returns the indices of those that are in this block. */
  IntStream among(int[] numbers) {
    return IntStream.range(placeOf(numbers, first), placeOf(numbers, first + frame.size()));
  }

  private static int placeOf(int[] numbers, int history) {
    int found = Arrays.binarySearch(numbers, history);
    return found >= 0 ? found : -found - 1;
  }
}
