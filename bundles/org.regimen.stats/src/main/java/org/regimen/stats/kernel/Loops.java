package org.regimen.stats.kernel;

/**
 * The innermost loops, over the places from {@code from} up to {@code to}, in plain Java.
 *
 * <p>{@code VectorLoops} overrides each with the same operations in the same order, so that the two
 * agree to the last bit at any vector width. That rules out fused multiply-adds, which not every
 * processor has, and the Vector API's own sums and exponential, whose rounding is unspecified.
 */
class Loops {
  /** A sum is kept in this many parts, and place i goes to part i mod LANES. */
  static final int LANES = 8;

  /** Adds slope x to the sum. */
  void addOne(double slope, double[] x, double[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += slope * x[i];
    }
  }

  /** Adds columns j to j + 3, times their slopes, to the sum. */
  void addFour(double[] slopes, double[][] x, int j, double[] sum, int from, int to) {
    double[] a = x[j];
    double[] b = x[j + 1];
    double[] c = x[j + 2];
    double[] d = x[j + 3];
    double p = slopes[j];
    double q = slopes[j + 1];
    double r = slopes[j + 2];
    double s = slopes[j + 3];
    for (int i = from; i < to; i++) {
      sum[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }

  void multiply(double[] a, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Writes the parts of the dot products of y with a, b and c, over a whole number of lanes. */
  void dotThree(double[] y, double[] a, double[] b, double[] c, int to, double[] parts) {
    for (int lane = 0; lane < LANES; lane++) {
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      for (int i = lane; i < to; i += LANES) {
        sumA += a[i] * y[i];
        sumB += b[i] * y[i];
        sumC += c[i] * y[i];
      }
      parts[lane] = sumA;
      parts[LANES + lane] = sumB;
      parts[2 * LANES + lane] = sumC;
    }
  }

  /** The same for three columns on each side: nine products from six loads a row. */
  void dotNine(double[][] left, double[] a, double[] b, double[] c, int to, double[] parts) {
    double[] x = left[0];
    double[] y = left[1];
    double[] z = left[2];
    for (int lane = 0; lane < LANES; lane++) {
      double xa = 0;
      double xb = 0;
      double xc = 0;
      double ya = 0;
      double yb = 0;
      double yc = 0;
      double za = 0;
      double zb = 0;
      double zc = 0;
      for (int i = lane; i < to; i += LANES) {
        xa += x[i] * a[i];
        xb += x[i] * b[i];
        xc += x[i] * c[i];
        ya += y[i] * a[i];
        yb += y[i] * b[i];
        yc += y[i] * c[i];
        za += z[i] * a[i];
        zb += z[i] * b[i];
        zc += z[i] * c[i];
      }
      parts[lane] = xa;
      parts[LANES + lane] = xb;
      parts[2 * LANES + lane] = xc;
      parts[3 * LANES + lane] = ya;
      parts[4 * LANES + lane] = yb;
      parts[5 * LANES + lane] = yc;
      parts[6 * LANES + lane] = za;
      parts[7 * LANES + lane] = zb;
      parts[8 * LANES + lane] = zc;
    }
  }

  /**
   * The weighted derivatives of a 0/1 response's log likelihood. They are in terms of the likelier
   * value, so that nothing overflows and 1 - p keeps its digits.
   *
   * @param odds the lesser odds, which are replaced by minus the second derivative
   * @param loss log(1 + odds), which is replaced by minus the log likelihood
   */
  void binomial(
      double[] eta,
      double[] y,
      double[] w,
      double[] odds,
      double[] loss,
      double[] score,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double sign = y[i] + y[i] - 1;
      double towards = eta[i] * sign;
      double likelier = 1 / (odds[i] + 1);
      double rarer = odds[i] * likelier;
      score[i] = w[i] * sign * (towards > 0 ? rarer : likelier);
      odds[i] = w[i] * rarer * likelier;
      loss[i] -= towards > 0 ? 0 : towards;
    }
  }

  /** The sum of three cubes max(x - knot, 0)^3, times their factors. */
  void cubes(double[] x, double[] knots, double[] factors, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = x[i] - knots[0];
      double b = x[i] - knots[1];
      double c = x[i] - knots[2];
      // d + |d| is twice max(d, 0), with no branch.
      a += Math.abs(a);
      b += Math.abs(b);
      c += Math.abs(c);
      out[i] = (a * a * a * factors[0] + b * b * b * factors[1] + c * c * c * factors[2]) * 0.125;
    }
  }

  /** The first, second or third result as a is below, at or above b; NaN if either is. */
  void compare(double[] a, double[] b, double[] results, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      // A choice between integers compiles without a branch, which random data would mispredict.
      int order = (a[i] >= b[i] ? 1 : 0) + (a[i] > b[i] ? 1 : 0);
      out[i] = Double.isNaN(a[i]) || Double.isNaN(b[i]) ? Double.NaN : results[order];
    }
  }

  /** Yes where the test is not 0, no where it is, and NaN where it is NaN. */
  void choose(double[] test, double[] yes, double[] no, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Double.isNaN(test[i]) ? Double.NaN : test[i] != 0 ? yes[i] : no[i];
    }
  }

  /** Whether no value is infinite or NaN. */
  boolean allFinite(double[] x, int from, int to) {
    return allBetween(x, -Double.MAX_VALUE, Double.MAX_VALUE, from, to);
  }

  /** Whether all the values are from least to greatest, and so none is NaN. */
  boolean allBetween(double[] x, double least, double greatest, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!(x[i] >= least && x[i] <= greatest)) {
        return false;
      }
    }
    return true;
  }
}
