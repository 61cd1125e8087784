package org.regimen.api.model;

import java.util.Arrays;
import org.regimen.data.Rows;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/**
 * The levels of a categorical response among the rows fitted.
 *
 * @param values the levels, ascending
 * @param codes for each row, the index of its value among the levels; negative if it is not one
 * @param family the multinomial regression of those codes
 */
public record Levels(double[] values, double[] codes, PreparedModel.Family family) {
  private static final int MAX_LEVELS = 50;

  /**
   * Finds the levels of a column, or throws an {@link org.regimen.data.InputException} if they are
   * too many to model.
   */
  public static Levels of(Quantity column, double[] observed, int[] rows) {
    double[] values = Distinct.of(Rows.select(observed, rows));
    if (values.length > MAX_LEVELS) {
      throw column
          .source()
          .fault(
              "'%s' has %d different values, and a categorical model takes %d at most."
                  .formatted(column.source(), values.length, MAX_LEVELS),
              "Use a continuous kind, or derive groups with cut().");
    }
    double[] codes =
        Arrays.stream(observed).map(value -> Arrays.binarySearch(values, value + 0.0)).toArray();
    return new Levels(
        values,
        codes,
        PreparedModel.Family.multinomial(
            codes, Arrays.stream(values).mapToObj(column::label).toList()));
  }
}
