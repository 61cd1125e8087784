package org.regimen.stats.kernel;

import java.util.Arrays;

/**
 * Arithmetic on the first n places of arrays. A result is the same on every machine. An output may
 * be one of the inputs, unless a method says otherwise.
 */
public final class BlockArithmetic {
  /** The rows of a fit that are handled at a time: few enough for their terms to stay in cache. */
  public static final int SIZE = 256;

  /** What a logarithm costs, in multiply-adds. */
  private static final long SERIES = 25;

  private BlockArithmetic() {}

  /** Adds each column times its slope to the sum, which is none of them. */
  public static void addCombination(double[] slopes, double[][] columns, double[] sum, int n) {
    Loops loops = LoopSelector.loops((long) slopes.length * n);
    int j = 0;
    for (; j + 4 <= slopes.length; j += 4) {
      loops.addFour(slopes, columns, j, sum, 0, n);
    }
    for (; j < slopes.length; j++) {
      loops.addOne(slopes[j], columns[j], sum, 0, n);
    }
  }

  /** Adds factor x to the sum. */
  public static void addScaled(double factor, double[] x, double[] sum, int n) {
    LoopSelector.loops().addOne(factor, x, sum, 0, n);
  }

  /** Writes a times b. */
  public static void multiply(double[] a, double[] b, double[] out, int n) {
    LoopSelector.loops().multiply(a, b, out, 0, n);
  }

  /** Writes the probabilities of some log odds, to another array. */
  public static void expit(double[] logOdds, double[] out, int n) {
    Exponentials.expit(logOdds, out, n);
  }

  /**
   * Returns the weighted log likelihood of a 0/1 response with log odds eta, and writes each row's
   * first derivative and minus its second. All the arrays differ.
   */
  public static double binomial(
      double[] eta, double[] y, double[] w, double[] score, double[] curvature, int n) {
    Loops loops = LoopSelector.loops(SERIES * n);
    double[] loss = new double[n];
    Exponentials.lesserOdds(eta, loss, curvature, n);
    Arrays.setAll(loss, i -> Math.log1p(curvature[i]));
    loops.binomial(eta, y, w, curvature, loss, score, 0, n);
    return -ProductSums.dot(w, loss, n);
  }

  /** Replaces the probabilities p of a 0/1 response by w (y - p), and writes w p (1 - p). */
  public static void residuals(double[] y, double[] w, double[] p, double[] curvature, int n) {
    for (int i = 0; i < n; i++) {
      double weighted = w[i] * p[i];
      curvature[i] = weighted * (1 - p[i]);
      p[i] = w[i] * y[i] - weighted;
    }
  }

  /** Writes the sum over three knots of max(x - knot, 0)^3 times the knot's factor. */
  public static void cubes(double[] x, double[] knots, double[] factors, double[] out, int n) {
    LoopSelector.loops().cubes(x, knots, factors, out, 0, n);
  }

  /** Writes the first, second or third result as a is below, at or above b; NaN if either is. */
  public static void compare(double[] a, double[] b, double[] results, double[] out, int n) {
    LoopSelector.loops().compare(a, b, results, out, 0, n);
  }

  /** Writes yes where the test is not 0, no where it is, and NaN where it is NaN. */
  public static void choose(double[] test, double[] yes, double[] no, double[] out, int n) {
    LoopSelector.loops().choose(test, yes, no, out, 0, n);
  }

  /** Whether all the values are from least to greatest, and so none is NaN. */
  public static boolean allBetween(double[] x, double least, double greatest, int n) {
    return LoopSelector.loops().allBetween(x, least, greatest, 0, n);
  }

  /** Whether no value is infinite or NaN. */
  public static boolean allFinite(double[] x, int n) {
    return LoopSelector.loops().allFinite(x, 0, n);
  }
}
