package org.regimen.stats;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution restricted to an interval, which may be open at either end. */
public final class TruncatedNormal {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  private final double lower;
  private final double upper;

  /** -1 if the interval is mirrored into the upper tail, where probabilities keep their digits. */
  private final double side;

  private final double beyond;
  private final double mass;

  /** The distribution on [lower, upper]. */
  public TruncatedNormal(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
    side = upper < -lower ? -1 : 1;
    beyond = tail(side > 0 ? upper : -lower);
    mass = tail(side > 0 ? lower : -upper) - beyond;
  }

  /** The value below which lies the given share of the distribution. */
  public double quantile(double share) {
    if (mass == 0) {
      return side > 0 ? lower : upper;
    }
    double above = beyond + mass * (side > 0 ? 1 - share : share);
    double value = side * ROOT_TWO * InverseErfc.value(2 * above);
    return Math.max(lower, Math.min(upper, value));
  }

  double logDensity(double z) {
    return -z * z / 2 - LOG_ROOT_TWO_PI - Math.log(mass);
  }

  /** E z^k for k = 0 to 4, by m(k) = (k - 1) m(k - 2) + a^(k-1) f(a) - b^(k-1) f(b). */
  double[] moments() {
    double a = Double.isInfinite(lower) ? 0 : lower;
    double b = Double.isInfinite(upper) ? 0 : upper;
    double atLower = Math.exp(logDensity(lower));
    double atUpper = Math.exp(logDensity(upper));
    double[] moments = {1, atLower - atUpper, 0, 0, 0};
    for (int k = 2; k < moments.length; k++) {
      atLower *= a;
      atUpper *= b;
      moments[k] = (k - 1) * moments[k - 2] + atLower - atUpper;
    }
    return moments;
  }

  private static double tail(double z) {
    return Erfc.value(z / ROOT_TWO) / 2;
  }
}
