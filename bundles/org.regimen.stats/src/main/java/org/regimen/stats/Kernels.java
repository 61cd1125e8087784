package org.regimen.stats;

import java.util.Arrays;

/** The loops in which fitting spends its time. */
final class Kernels {
  private static final int TILE = 3;

  private Kernels() {}

  /** The sum of a[i] b[i] over the first n elements, in four chains that can run side by side. */
  static double dot(double[] a, double[] b, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < n; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < n; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** A column's values in the given rows. */
  static double[] select(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    Arrays.setAll(selected, i -> column[rows[i]]);
    return selected;
  }

  /** Adds factor x to y. */
  static void addScaled(double factor, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Writes a[i] b[i] to the product. */
  static void multiply(double[] a, double[] b, double[] product, int n) {
    for (int i = 0; i < n; i++) {
      product[i] = a[i] * b[i];
    }
  }

  /** The symmetric matrix X'WX of the first n rows of the columns x. */
  static double[][] crossProduct(double[][] x, double[] w, int n) {
    int p = x.length;
    double[][] sums = new double[p + TILE][p + TILE];
    double[][] weighted = new double[TILE][n];
    for (int j = 0; j < p; j += TILE) {
      for (int t = 0; t < TILE; t++) {
        multiply(x[Math.min(j + t, p - 1)], w, weighted[t], n);
      }
      for (int k = 0; k <= j; k += TILE) {
        tile(weighted, x, j, k, n, sums);
      }
    }
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < j; k++) {
        sums[k][j] = sums[j][k];
      }
    }
    return Arrays.copyOf(sums, p);
  }

  /** Nine dot products from six loads a row. Columns past the last repeat it and are ignored. */
  private static void tile(double[][] left, double[][] x, int j, int k, int n, double[][] sums) {
    double[] a0 = left[0];
    double[] a1 = left[1];
    double[] a2 = left[2];
    double[] b0 = x[k];
    double[] b1 = x[Math.min(k + 1, x.length - 1)];
    double[] b2 = x[Math.min(k + 2, x.length - 1)];
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s20 = 0;
    double s21 = 0;
    double s22 = 0;
    for (int i = 0; i < n; i++) {
      s00 += a0[i] * b0[i];
      s01 += a0[i] * b1[i];
      s02 += a0[i] * b2[i];
      s10 += a1[i] * b0[i];
      s11 += a1[i] * b1[i];
      s12 += a1[i] * b2[i];
      s20 += a2[i] * b0[i];
      s21 += a2[i] * b1[i];
      s22 += a2[i] * b2[i];
    }
    store(sums[j], k, s00, s01, s02);
    store(sums[j + 1], k, s10, s11, s12);
    store(sums[j + 2], k, s20, s21, s22);
  }

  private static void store(double[] row, int at, double first, double second, double third) {
    row[at] = first;
    row[at + 1] = second;
    row[at + 2] = third;
  }
}
