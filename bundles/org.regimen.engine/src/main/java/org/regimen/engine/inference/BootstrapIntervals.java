package org.regimen.engine.inference;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.regimen.api.Estimate;
import org.regimen.api.Option;
import org.regimen.stats.Percentiles;
import org.regimen.study.InferenceSettings;

/** Bootstrap standard errors and intervals. A ratio's standard error is that of its logarithm. */
public final class BootstrapIntervals {
  static final Estimate.Interval NONE =
      new Estimate.Interval("", Double.NaN, Double.NaN, Double.NaN);

  private final InferenceSettings inference;
  private final double quantile;

  public BootstrapIntervals(InferenceSettings inference) {
    this.inference = inference;
    quantile =
        new NormalDistribution(null, 0, 1)
            .inverseCumulativeProbability((1 + inference.confidence()) / 2);
  }

  /** The interval of an estimate from its replicates, none of which is NaN. */
  public Estimate.Interval of(double estimate, double[] replicates, boolean ratio) {
    if (replicates.length < 2 || Double.isNaN(estimate)) {
      return NONE;
    }
    double se =
        new StandardDeviation()
            .evaluate(ratio ? Arrays.stream(replicates).map(Math::log).toArray() : replicates);
    String method = "bootstrap-" + Option.spell(inference.method());
    if (inference.method() == InferenceSettings.Method.NORMAL) {
      double margin = quantile * se;
      return ratio
          ? new Estimate.Interval(
              method, se, estimate * Math.exp(-margin), estimate * Math.exp(margin))
          : new Estimate.Interval(method, se, estimate - margin, estimate + margin);
    }
    Percentiles percentiles = Percentiles.of(replicates);
    double tail = 50 - 50 * inference.confidence();
    return new Estimate.Interval(method, se, percentiles.at(tail), percentiles.at(100 - tail));
  }

  /**
   * Clips a normal interval to the estimand's bounds. The true value lies within them, so coverage
   * is unchanged. An estimate that is itself out of bounds keeps its interval.
   */
  Estimate.Interval clip(EstimandBounds bounds, double estimate, Estimate.Interval interval) {
    boolean beyond = bounds.excludes(interval.lower()) || bounds.excludes(interval.upper());
    if (!beyond
        || inference.method() != InferenceSettings.Method.NORMAL
        || bounds.excludes(estimate)) {
      return interval;
    }
    return new Estimate.Interval(
        interval.method(),
        interval.se(),
        Math.max(interval.lower(), bounds.least()),
        Math.min(interval.upper(), bounds.greatest()));
  }
}
