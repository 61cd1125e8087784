package org.regimen.api;

/**
 * How much a simulated value would change with another seed.
 *
 * @param covariance the covariance with the same value under the reference strategy
 */
public record MonteCarloError(double variance, double covariance) {
  /** For a value that was not simulated, or whose error was not measured. */
  public static final MonteCarloError NONE = new MonteCarloError(Double.NaN, Double.NaN);
}
