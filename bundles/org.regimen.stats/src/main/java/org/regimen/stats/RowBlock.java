package org.regimen.stats;

import java.util.Arrays;
import java.util.List;

/** Some rows of a design, read straight from the shared columns, three columns at a time. */
final class RowBlock {
  private final List<BasisColumn> basis;
  private final int[] rows = new int[Design.BLOCK];
  private int size;

  RowBlock(List<BasisColumn> basis) {
    this.basis = basis;
  }

  /** Moves to the block that starts at a place among the rows, and returns its size. */
  int moveTo(int[] all, int from) {
    size = Math.min(Design.BLOCK, all.length - from);
    System.arraycopy(all, from, rows, 0, size);
    return size;
  }

  void gather(double[] column, double[] values) {
    for (int i = 0; i < size; i++) {
      values[i] = column[rows[i]];
    }
  }

  void gather(double[][] x) {
    for (int j = 0; j < x.length; j++) {
      basis.get(j).gather(rows, 0, size, x[j]);
    }
  }

  /** Writes the linear predictor of the parameters that start at the offset. */
  void predict(double[] parameters, int offset, double[] eta) {
    Arrays.fill(eta, parameters[offset] * basis.get(0).scale());
    int last = basis.size() - 1;
    for (int j = 1; j <= last; j += 3) {
      add(
          basis.get(j),
          column(j + 1),
          column(j + 2),
          parameters[offset + j],
          j + 1 > last ? 0 : parameters[offset + j + 1],
          j + 2 > last ? 0 : parameters[offset + j + 2],
          eta);
    }
  }

  /** Adds each column's dot product with the scores to the gradient, from the offset on. */
  void addGradient(double[] score, double[] gradient, int offset) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += score[i];
    }
    gradient[offset] += sum * basis.get(0).scale();
    double[] dots = new double[3];
    for (int j = 1; j < basis.size(); j += 3) {
      dot(basis.get(j), column(j + 1), column(j + 2), score, dots);
      for (int k = j; k < Math.min(j + 3, basis.size()); k++) {
        gradient[offset + k] += dots[k - j] * basis.get(k).scale();
      }
    }
  }

  /** Columns past the last repeat it, and are ignored. */
  private BasisColumn column(int j) {
    return basis.get(Math.min(j, basis.size() - 1));
  }

  private void add(
      BasisColumn a,
      BasisColumn b,
      BasisColumn c,
      double slopeA,
      double slopeB,
      double slopeC,
      double[] eta) {
    double[] x = a.source();
    double[] y = b.source();
    double[] z = c.source();
    double u = slopeA * a.scale();
    double v = slopeB * b.scale();
    double w = slopeC * c.scale();

    for (int i = 0; i < size; i++) {
      int row = rows[i];
      eta[i] += u * (x[row] - a.centre()) + v * (y[row] - b.centre()) + w * (z[row] - c.centre());
    }
  }

  private void dot(BasisColumn a, BasisColumn b, BasisColumn c, double[] score, double[] dots) {
    double[] x = a.source();
    double[] y = b.source();
    double[] z = c.source();
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    for (int i = 0; i < size; i++) {
      int row = rows[i];
      sumA += (x[row] - a.centre()) * score[i];
      sumB += (y[row] - b.centre()) * score[i];
      sumC += (z[row] - c.centre()) * score[i];
    }
    dots[0] = sumA;
    dots[1] = sumB;
    dots[2] = sumC;
  }
}
