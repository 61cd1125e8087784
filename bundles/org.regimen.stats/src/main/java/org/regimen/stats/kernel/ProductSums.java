package org.regimen.stats.kernel;

/**
 * Sums of products over the first n places of arrays. Each is taken in eight interleaved parts,
 * whatever the processor's vector width, and so is the same on every machine. An instance is the
 * working memory of one thread.
 */
public final class ProductSums {
  private static final int TILE = 3;

  private final double[] parts = new double[TILE * TILE * Loops.LANES];
  private double[][] weighted = new double[TILE][0];

  /** The sum of a b. */
  public static double dot(double[] a, double[] b, int n) {
    double[] parts = new double[TILE * Loops.LANES];
    LoopSelector.loops().dotThree(a, b, b, b, whole(n), parts);
    return total(parts, 0, a, b, n);
  }

  /** Adds X'y to the sums, from an offset on, where X is the first p columns. */
  public void addProducts(double[][] x, int p, double[] y, int n, double[] sums, int offset) {
    Loops loops = LoopSelector.loops((long) p * n);
    for (int j = 0; j < p; j += TILE) {
      // Columns past the last repeat it, and are ignored.
      loops.dotThree(
          y, x[j], x[Math.min(j + 1, p - 1)], x[Math.min(j + 2, p - 1)], whole(n), parts);
      for (int k = j; k < Math.min(j + TILE, p); k++) {
        sums[offset + k] += total(parts, k - j, y, x[k], n);
      }
    }
  }

  /** Adds the lower triangle of X'WX to that of the sums, which have a row for each column used. */
  public void addCrossProducts(double[][] x, double[] w, int n, double[][] sums) {
    int p = sums.length;
    Loops loops = LoopSelector.loops((long) p * p * n / 2);
    if (weighted[0].length < n) {
      weighted = new double[TILE][n];
    }
    for (int j = 0; j < p; j += TILE) {
      for (int t = 0; t < TILE && j + t < p; t++) {
        loops.multiply(x[j + t], w, weighted[t], 0, n);
      }
      for (int k = 0; k <= j; k += TILE) {
        loops.dotNine(
            weighted, x[k], x[Math.min(k + 1, p - 1)], x[Math.min(k + 2, p - 1)], whole(n), parts);
        addTile(x, j, k, n, sums);
      }
    }
  }

  private void addTile(double[][] x, int j, int k, int n, double[][] sums) {
    for (int a = 0; a < TILE && j + a < sums.length; a++) {
      for (int b = 0; b < TILE && k + b <= j + a; b++) {
        sums[j + a][k + b] += total(parts, TILE * a + b, weighted[a], x[k + b], n);
      }
    }
  }

  private static int whole(int n) {
    return n & -Loops.LANES;
  }

  /** One sum from its parts and the places that they leave over. */
  private static double total(double[] parts, int number, double[] a, double[] b, int n) {
    int at = number * Loops.LANES;
    double sum =
        ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
            + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
    for (int i = whole(n); i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
