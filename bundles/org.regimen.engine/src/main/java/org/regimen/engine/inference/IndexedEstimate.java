package org.regimen.engine.inference;

import java.util.List;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.MonteCarloError;
import org.regimen.api.Strategy;

/**
 * One estimate of an analysis, and how to compute it from the flat array of a sample's values: as
 * one value, or as the difference or ratio of two.
 *
 * @param time NaN if the estimate has no time
 * @param first the index of the value, or of a contrast's first side
 * @param second the index of a contrast's second side
 * @param onCurve whether it is a point of a curve
 * @param tabulated whether it is a row of the table of estimates
 */
public record IndexedEstimate(
    Key key, double time, Form form, int first, int second, boolean onCurve, boolean tabulated) {

  /** Whether the estimate is a value of the estimator, or a contrast of two. */
  public enum Form {
    VALUE,
    DIFFERENCE,
    RATIO
  }

  /** The contrast of this value with another at the same time. */
  IndexedEstimate against(IndexedEstimate other, Form contrast) {
    return new IndexedEstimate(
        key.withEstimand(estimandOf(contrast, key.estimand())).against(other.key.strategy()),
        time,
        contrast,
        first,
        other.first,
        onCurve,
        tabulated);
  }

  /** The estimand of an outcome's difference or ratio. */
  public static Estimand estimandOf(Form contrast, Estimand outcome) {
    return contrast == Form.RATIO
        ? new Estimand(outcome.name() + "-ratio", Estimand.Kind.RATIO)
        : new Estimand(outcome.name() + "-difference", Estimand.Kind.MEASURE);
  }

  boolean isRatio() {
    return key.estimand().kind() == Estimand.Kind.RATIO;
  }

  /**
   * Computes the estimate from a sample's values. A ratio may be 0 or infinite, and such a
   * replicate still counts in the percentiles.
   */
  double of(double[] values) {
    return switch (form) {
      case VALUE -> values[first];
      case DIFFERENCE -> values[first] - values[second];
      case RATIO -> values[first] / values[second];
    };
  }

  /**
   * The point estimate. A ratio of two strategies that is 0 or infinite is undefined, and gives
   * NaN.
   */
  double estimate(double[] values) {
    double value = of(values);
    return isRatio() && !key.reference().isEmpty() && (value == 0 || Double.isInfinite(value))
        ? Double.NaN
        : value;
  }

  /** The Monte Carlo standard error; for a ratio, that of its logarithm, by the delta method. */
  double monteCarloError(double[] values, List<MonteCarloError> errors) {
    MonteCarloError a = errors.get(first);
    if (form == Form.VALUE || key.reference().equals(Strategy.OBSERVED)) {
      return Math.sqrt(a.variance());
    }
    double x = form == Form.RATIO ? values[first] : 1;
    double y = form == Form.RATIO ? values[second] : 1;
    double variance =
        a.variance() / (x * x)
            + errors.get(second).variance() / (y * y)
            - 2 * a.covariance() / (x * y);
    return Double.isNaN(estimate(values)) ? Double.NaN : Math.sqrt(Math.max(0, variance));
  }
}
