package org.regimen.stats.internal.design;

import java.util.Arrays;

/**
 * A standardised term, whose value in a row is (source - centre) * scale.
 *
 * @param term the place of the term among the coefficients, 0 being the intercept
 * @param combination this column as a combination of the intercept and the terms as the user gave
 *     them
 */
public record BasisColumn(
    int term, double[] source, double centre, double scale, double[] combination) {

  /** Writes the values in rows[from] to rows[from + size - 1]. */
  public void gather(int[] rows, int from, int size, double[] values) {
    if (term == 0) {
      Arrays.fill(values, 0, size, scale);
      return;
    }
    for (int i = 0; i < size; i++) {
      values[i] = (source[rows[from + i]] - centre) * scale;
    }
  }

  double value(int row) {
    return term == 0 ? scale : (source[row] - centre) * scale;
  }

  public double[] values(int[] rows) {
    double[] values = new double[rows.length];
    gather(rows, 0, rows.length, values);
    return values;
  }
}
