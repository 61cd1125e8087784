package org.regimen.api;

import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A point estimate that does not depend on time; {@link Curve} holds those that do. NaN, in the
 * value or in its interval, means that the number is not known.
 */
public final class Estimate {
  private final Key key;
  private final double value;
  private final @Nullable Interval interval;
  private final MonteCarloError monteCarlo;

  /**
   * A standard error and confidence interval that the estimator computes itself, without the
   * engine's bootstrap.
   *
   * @param method how it was found, such as "sandwich"
   * @param se the standard error; for a ratio, that of its logarithm
   */
  public record Interval(String method, double se, double lower, double upper) {

    /**
     * The Wald interval of a ratio, exp(logRatio - z se) to exp(logRatio + z se). The standard
     * error and both limits are NaN unless the log ratio is finite.
     */
    public static Interval ofRatio(String method, double logRatio, double se, double confidence) {
      double error = Double.isFinite(logRatio) ? se : Double.NaN;
      double margin =
          error
              * new NormalDistribution(null, 0, 1)
                  .inverseCumulativeProbability((1 + confidence) / 2);
      return new Interval(method, error, Math.exp(logRatio - margin), Math.exp(logRatio + margin));
    }
  }

  private Estimate(Key key, double value, @Nullable Interval interval, MonteCarloError monteCarlo) {
    this.key = key;
    this.value = value;
    this.interval = interval;
    this.monteCarlo = monteCarlo;
  }

  /** An estimate whose interval is left to the bootstrap. */
  public static Estimate of(Key key, double value) {
    return new Estimate(key, value, null, MonteCarloError.NONE);
  }

  /** This estimate with the estimator's own interval. */
  public Estimate with(Interval own) {
    return new Estimate(key, value, own, monteCarlo);
  }

  /** This estimate with its Monte Carlo error. */
  public Estimate with(MonteCarloError error) {
    return new Estimate(key, value, interval, error);
  }

  /** The key that identifies this estimate. */
  public Key key() {
    return key;
  }

  /** The point estimate. */
  public double value() {
    return value;
  }

  /** The estimator's own interval. */
  public Optional<Interval> interval() {
    return Optional.ofNullable(interval);
  }

  /** The Monte Carlo error. */
  public MonteCarloError monteCarlo() {
    return monteCarlo;
  }
}
