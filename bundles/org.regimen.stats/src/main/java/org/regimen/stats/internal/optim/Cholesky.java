package org.regimen.stats.internal.optim;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * The factor L of a symmetric matrix L L' that may be singular. A column with no pivot is skipped,
 * and its unknown is held at zero. Commons Math's decompositions refuse such a matrix or reorder
 * it, and the order decides which term is reported.
 */
final class Cholesky {
  private final double[][] lower;
  private final double[] pivots;
  private final BitSet skipped;

  /**
   * Factors a matrix.
   *
   * @param tolerance the least pivot, as a share of the largest diagonal element (or of 1)
   * @param held columns to skip whatever their pivot
   */
  Cholesky(double[][] matrix, double tolerance, BitSet held) {
    int size = matrix.length;
    lower = new double[size][size];
    pivots = new double[size];
    skipped = (BitSet) held.clone();
    double largest = 1;
    for (int j = 0; j < size; j++) {
      largest = Math.max(largest, matrix[j][j]);
    }
    for (int j = 0; j < size; j++) {
      double pivot = matrix[j][j] - LinearAlgebra.dot(lower[j], lower[j], j);
      pivots[j] = pivot;
      if (skipped.get(j) || !(pivot > tolerance * largest)) {
        skipped.set(j);
        continue;
      }
      lower[j][j] = Math.sqrt(pivot);
      for (int i = j + 1; i < size; i++) {
        lower[i][j] = (matrix[i][j] - LinearAlgebra.dot(lower[i], lower[j], j)) / lower[j][j];
      }
    }
  }

  BitSet skipped() {
    return (BitSet) skipped.clone();
  }

  /** Whether each pivot that an earlier factor used is here at least a share of what it was. */
  boolean keepsPivotsOf(Cholesky earlier, double share) {
    return IntStream.range(0, pivots.length)
        .allMatch(j -> earlier.skipped.get(j) || pivots[j] >= share * earlier.pivots[j]);
  }

  double[] solve(double[] right) {
    int size = lower.length;
    double[] x = new double[size];
    for (int j = skipped.nextClearBit(0); j < size; j = skipped.nextClearBit(j + 1)) {
      x[j] = (right[j] - LinearAlgebra.dot(lower[j], x, j)) / lower[j][j];
    }
    for (int j = size - 1; j >= 0; j--) {
      x[j] = skipped.get(j) ? 0 : x[j] / lower[j][j];
      LinearAlgebra.addScaled(-x[j], lower[j], x, j);
    }
    return x;
  }

  double[][] inverse() {
    double[][] inverse = new double[lower.length][];
    for (int j = 0; j < lower.length; j++) {
      double[] unit = new double[lower.length];
      unit[j] = 1;
      inverse[j] = solve(unit);
    }
    return inverse;
  }
}
