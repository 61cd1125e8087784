package org.regimen.stats.kernel;

/** Plain loops over short vectors and whole columns. */
public final class LinearAlgebra {

  private LinearAlgebra() {}

  /** The sum of a[i] b[i] over the first n elements, in four chains that can run side by side. */
  public static double dot(double[] a, double[] b, int n) {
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
  public static double[] select(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }

  /** Adds factor x to y. */
  public static void addScaled(double factor, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Writes a[i] b[i] to the product. */
  public static void multiply(double[] a, double[] b, double[] product, int n) {
    for (int i = 0; i < n; i++) {
      product[i] = a[i] * b[i];
    }
  }

  /** The lower triangle of X'WX, a block at a time so that each column is read from memory once. */
  public static double[][] crossProducts(double[][] x, double[] w) {
    double[][] products = new double[x.length][x.length];
    double[][] block = new double[x.length + 1][BlockArithmetic.SIZE];
    ProductSums sums = new ProductSums();
    for (int from = 0; from < w.length; from += BlockArithmetic.SIZE) {
      int size = Math.min(BlockArithmetic.SIZE, w.length - from);
      for (int j = 0; j <= x.length; j++) {
        System.arraycopy(j < x.length ? x[j] : w, from, block[j], 0, size);
      }
      sums.addCrossProducts(block, block[x.length], size, products);
    }
    return products;
  }
}
