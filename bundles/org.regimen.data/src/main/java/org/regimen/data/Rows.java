package org.regimen.data;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Selects rows and fills columns of primitive arrays. The methods use plain loops, which reach full
 * speed far sooner than streams do on long arrays.
 */
public final class Rows {
  private Rows() {}

  /** The rows from 0 to count - 1 that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    int[] rows = new int[count];
    int found = 0;
    for (int row = 0; row < count; row++) {
      rows[found] = row;
      found += test.test(row) ? 1 : 0;
    }
    return Arrays.copyOf(rows, found);
  }

  /** Those of some rows that pass a test. */
  public static int[] among(int[] candidates, IntPredicate test) {
    int[] rows = where(candidates.length, i -> test.test(candidates[i]));
    Arrays.setAll(rows, i -> candidates[rows[i]]);
    return rows;
  }

  /** A column's values in the given rows. */
  public static double[] select(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }

  /** A column with one value in every row. */
  public static double[] filled(int count, double value) {
    double[] column = new double[count];
    Arrays.fill(column, value);
    return column;
  }

  /**
   * The row-by-row product of two columns. It is 0 wherever the second column is 0, even if the
   * first is missing or infinite there.
   */
  public static double[] product(double[] first, double[] second) {
    double[] product = new double[first.length];
    for (int row = 0; row < product.length; row++) {
      product[row] = second[row] == 0 ? 0 : first[row] * second[row];
    }
    return product;
  }
}
