package org.regimen.stats.kernel;

/**
 * Functions of exp(-x), which is taken as 2^k exp(-r) with |r| at most log(2) / 2, by the [6/6]
 * Pade approximant (even - odd) / (even + odd).
 *
 * <p>The powers of 2 have a loop of their own, because the compiler then uses vectors for the rest.
 * The Vector API could make them too, but Java 17 compiles its casts well only in some runs, and is
 * four times slower in the others.
 *
 * <p>Against Math.exp, this saves 15% of the weighted Cox model's bootstrap benchmark.
 */
final class Exponentials {
  /** Beyond this, an exponential is taken as 0; it would soon be subnormal. */
  private static final double FARTHEST = 708;

  private static final double LOG2_E = 1.4426950408889634;

  /** Adding this rounds to a whole number k, and leaves k + 1023 in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  /** Up to this size of k, x is surely not beyond the farthest. */
  private static final long SAFE = 1020;

  private static final long LEAST_SAFE = Double.doubleToRawLongBits(ROUNDER - SAFE);

  /** The first 32 bits of log 2, whose multiples are exact, and the rest. */
  private static final double LOG_2_HIGH = 0x1.62e42feep-1;

  private static final double LOG_2_LOW = 0x1.a39ef35793c76p-33;

  /** It brings the even part near 1, so that no power of 2 makes it overflow. */
  private static final double UNIT = 0x1p-19;

  private Exponentials() {}

  /** Writes 1 / (1 + exp(-x)), to another array. */
  static void expit(double[] x, double[] out, int n) {
    boolean safe = powers(x, out, n);
    expitFromPowers(x, out, n);
    for (int i = 0; !safe && i < n; i++) {
      out[i] = x[i] < -FARTHEST ? 0 : x[i] > FARTHEST ? 1 : out[i];
    }
  }

  /** Writes |x| and exp(-|x|), to two other arrays. */
  static void lesserOdds(double[] x, double[] size, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      size[i] = Math.abs(x[i]);
    }
    boolean safe = powers(size, out, n);
    oddsFromPowers(size, out, n);
    for (int i = 0; !safe && i < n; i++) {
      out[i] = size[i] > FARTHEST ? 0 : out[i];
    }
  }

  /** Writes each 2^k, and returns whether every k is safe. */
  private static boolean powers(double[] x, double[] out, int n) {
    long outside = 0;
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(ROUNDER - x[i] * LOG2_E);
      out[i] = Double.longBitsToDouble(bits << 52);
      outside |= (bits - LEAST_SAFE) | (LEAST_SAFE + 2 * SAFE - bits);
    }
    return outside >= 0;
  }

  private static void expitFromPowers(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = remainder(x[i]);
      double even = even(r * r);
      double odd = odd(r * r) * r;
      out[i] = (even + odd) / ((even - odd) * out[i] + (even + odd));
    }
  }

  private static void oddsFromPowers(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = remainder(x[i]);
      double odd = odd(r * r) * r;
      out[i] *= 1 - (odd + odd) / (even(r * r) + odd);
    }
  }

  private static double remainder(double x) {
    double k = ROUNDER - x * LOG2_E - ROUNDER;
    return x + k * LOG_2_HIGH + k * LOG_2_LOW;
  }

  private static double even(double square) {
    return ((square * UNIT + 840 * UNIT) * square + 75_600 * UNIT) * square + 665_280 * UNIT;
  }

  private static double odd(double square) {
    return (square * (42 * UNIT) + 10_080 * UNIT) * square + 332_640 * UNIT;
  }
}
