package org.regimen.simulation;

import java.util.OptionalDouble;

/**
 * One person's log CD4 count X and survival without therapy, in continuous time. X follows the
 * Ornstein-Uhlenbeck process dX = -theta (X - mu) dt + sigma dW, and the hazard is b (h - X)^2.
 *
 * <p>Among survivors X is then normal. Its mean m and variance v stay as they were at entry if
 * sigma^2 = 2 theta v + 2 b v^2 and theta (m - mu) = 2 b v (h - m), so mu and sigma are set to
 * that. The mean hazard is therefore constant, and the lifetime is exactly exponential.
 */
final class UntreatedCourse {
  /** The mean m. */
  static final double MEAN = 6.1;

  private static final double VARIANCE = 0.2;
  private static final double HEALTHY = 7.1;
  private static final double SCALE = 0.05;
  private static final double THETA = 0.25;
  private static final double MU = MEAN - 2 * SCALE * VARIANCE * (HEALTHY - MEAN) / THETA;

  /** The variance that X would reach if nobody died: sigma^2 / (2 theta). */
  private static final double LONG_RUN_VARIANCE = VARIANCE + SCALE * VARIANCE * VARIANCE / THETA;

  /** The rate of the exponential lifetime, per year: b ((h - m)^2 + v). */
  static final double RATE = SCALE * ((HEALTHY - MEAN) * (HEALTHY - MEAN) + VARIANCE);

  /** The hazard would reach this only at a count of 14, over 7 SDs below the mean. */
  private static final double MAX_HAZARD = 1;

  private final RandomDraws draws;

  /** The person dies when the chance of having survived falls below this uniform number. */
  private final double survivalAtDeath;

  private double logCd4;
  private double survival = 1;

  UntreatedCourse(RandomDraws draws) {
    this.draws = draws;
    survivalAtDeath = draws.uniform();
    logCd4 = draws.normal(MEAN, Math.sqrt(VARIANCE));
  }

  /**
   * The variance of X among those who survive some years from one count. It solves u' = sigma^2 - 2
   * theta u - 2 b u^2 from u = 0, and the right side has the roots v and -(v + theta / b).
   */
  static double variance(double years) {
    double other = VARIANCE + THETA / SCALE;
    double decay = StrictMath.exp(-2 * SCALE * (VARIANCE + other) * years);
    return VARIANCE * (1 - decay) / (1 + decay * VARIANCE / other);
  }

  double logCd4() {
    return logCd4;
  }

  /** The chance of having survived so far, given the draws. Its mean is the survival curve. */
  double survival() {
    return survival;
  }

  /**
   * Moves on by some years. Deaths come by thinning, so there is no error of discretisation:
   * candidate times arrive at the greatest hazard, and each is fatal in proportion to the hazard
   * there. The count goes on after a death, so that {@link #survival} can be averaged.
   *
   * @return how far into these years the person died, if they died in them
   */
  OptionalDouble advance(double years) {
    OptionalDouble death = OptionalDouble.empty();
    double passed = 0;
    for (double wait = draws.exponential(MAX_HAZARD);
        passed + wait < years;
        wait = draws.exponential(MAX_HAZARD)) {
      drift(wait);
      passed += wait;
      boolean wasAlive = survival >= survivalAtDeath;
      survival *= Math.max(0, 1 - SCALE * (HEALTHY - logCd4) * (HEALTHY - logCd4) / MAX_HAZARD);
      if (wasAlive && survival < survivalAtDeath) {
        death = OptionalDouble.of(passed);
      }
    }
    drift(years - passed);
    return death;
  }

  private void drift(double years) {
    double kept = StrictMath.exp(-THETA * years);
    logCd4 =
        draws.normal(MU + kept * (logCd4 - MU), Math.sqrt(LONG_RUN_VARIANCE * (1 - kept * kept)));
  }
}
