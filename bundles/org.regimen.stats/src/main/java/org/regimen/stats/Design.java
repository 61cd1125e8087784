package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.regimen.stats.internal.design.BasisColumn;
import org.regimen.stats.internal.design.DesignBasis;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * The terms of a regression in the rows on which it is fitted.
 *
 * <p>Columns span the whole table and are shared, not copied, so that models with the same terms
 * hold them once. Coefficient 0 is the intercept, and coefficient j + 1 belongs to column j.
 */
public final class Design {
  private final int[] rows;
  private final int size;
  private final boolean intercept;
  private final List<BasisColumn> basis;
  private final Map<Integer, double[]> dependent;

  private Design(double[][] columns, int[] rows, boolean intercept) {
    DesignBasis found = DesignBasis.of(columns, rows, intercept);
    this.rows = rows;
    this.size = columns.length + 1;
    this.intercept = intercept;
    this.basis = found.columns();
    this.dependent = found.dependent();
  }

  /**
   * A design on the given rows, of which there is at least one and in which all terms are finite.
   */
  public static Design of(double[][] columns, int[] rows, boolean intercept) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("A design needs at least one row");
    }
    return new Design(columns, rows.clone(), intercept);
  }

  /**
   * The same design as {@link #of(double[][], int[], boolean)}. The subjects of the rows make no
   * difference to it.
   */
  public static Design of(
      double[][] columns, int[] rows, boolean intercept, IntUnaryOperator subjectOf) {
    return of(columns, rows, intercept);
  }

  /**
   * For a term that is a linear combination of earlier ones, and so is dropped, the coefficients of
   * a combination that is zero in every row fitted. Where it is not zero, the model cannot predict.
   */
  public Optional<double[]> dependence(int coefficient) {
    return Optional.ofNullable(dependent.get(coefficient)).map(double[]::clone);
  }

  int[] rows() {
    return rows;
  }

  /** The rows whose weight is not zero. */
  int[] rows(double[] weights) {
    int[] used = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      if (weights[row] != 0) {
        used[count++] = row;
      }
    }
    return Arrays.copyOf(used, count);
  }

  /** The number of coefficients, dropped ones and the intercept included. */
  int size() {
    return size;
  }

  boolean hasIntercept() {
    return intercept;
  }

  /** The columns that the fit works in. The first is constant: 1, or 0 without an intercept. */
  List<BasisColumn> basis() {
    return basis;
  }

  /** Coefficients of the user's terms from those of the basis, which start at the offset. */
  double[] expand(double[] parameters, int offset) {
    double[] coefficients = new double[size];
    for (int k = 0; k < basis.size(); k++) {
      LinearAlgebra.addScaled(
          parameters[offset + k], basis.get(k).combination(), coefficients, size);
    }
    return coefficients;
  }
}
