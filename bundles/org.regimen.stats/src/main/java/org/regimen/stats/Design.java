package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The terms of a regression in the rows on which it is fitted.
 *
 * <p>Columns span the whole table and are shared, not copied, so that models with the same terms
 * hold them once. Coefficient 0 is the intercept, and coefficient j + 1 belongs to column j.
 */
public final class Design {
  /** Rows handled at a time: few enough for their terms to stay in cache. */
  static final int BLOCK = 256;

  private final int[] rows;
  private final int size;
  private final boolean intercept;
  private final List<BasisColumn> basis;
  private final Map<Integer, double[]> dependent;

  /** Where each subject starts among the rows, and then their number; none if that is not known. */
  private final int[] subjectStarts;

  private Design(double[][] columns, int[] rows, boolean intercept, int[] subjectStarts) {
    this.subjectStarts = subjectStarts;
    Basis found = Basis.of(columns, rows, intercept);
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
    return checked(columns, rows, intercept, new int[0]);
  }

  /**
   * The same, knowing the subject of each row of the table. That makes refits to resamples of
   * subjects faster, and changes them only within the precision of a fit.
   */
  public static Design of(
      double[][] columns, int[] rows, boolean intercept, IntUnaryOperator subjectOf) {
    IntStream.Builder starts = IntStream.builder();
    for (int i = 0; i < rows.length; i++) {
      if (i == 0 || subjectOf.applyAsInt(rows[i]) != subjectOf.applyAsInt(rows[i - 1])) {
        starts.add(i);
      }
    }
    return checked(columns, rows, intercept, starts.add(rows.length).build().toArray());
  }

  private static Design checked(
      double[][] columns, int[] rows, boolean intercept, int[] subjectStarts) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("A design needs at least one row");
    }
    return new Design(columns, rows.clone(), intercept, subjectStarts);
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

  int[] subjectStarts() {
    return subjectStarts;
  }

  /** The rows whose weight is not zero. */
  int[] rows(double[] weights) {
    int[] used = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      used[count] = row;
      // The sign of the bits spares a branch, which a resample would mispredict.
      long size = Double.doubleToRawLongBits(weights[row]) & Long.MAX_VALUE;
      count += (int) (-size >>> 63);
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
      Kernels.addScaled(parameters[offset + k], basis.get(k).recipe(), coefficients, size);
    }
    return coefficients;
  }
}
