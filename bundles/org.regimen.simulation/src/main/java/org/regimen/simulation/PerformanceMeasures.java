package org.regimen.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.regimen.api.Estimate;
import org.regimen.engine.inference.EstimateRow;

/**
 * The performance measures of one estimate over the runs, as Morris, White and Crowther define them
 * (Stat Med 2019;38:2074-2102). A ratio is measured on the log scale.
 *
 * @param estimates the number of runs with a finite estimate, which give the bias, the empirical SE
 *     and the root MSE
 * @param intervals the number of those runs that have both confidence limits, which give the
 *     coverage and the power
 */
public record PerformanceMeasures(
    EvaluationTarget target,
    TrueValues.Value truth,
    int estimates,
    int intervals,
    Measure bias,
    Measure empiricalSe,
    Measure meanSe,
    Measure coverage,
    Measure power,
    Measure rootMse) {

  /** A measure and its Monte Carlo standard error. Either is NaN if the runs cannot give it. */
  public record Measure(double value, double error) {
    private static final Measure UNKNOWN = new Measure(Double.NaN, Double.NaN);

    private static Measure mean(DoubleStream stream) {
      double[] values = stream.toArray();
      return new Measure(
          Arrays.stream(values).average().orElse(Double.NaN),
          sd(values) / Math.sqrt(values.length));
    }

    private static Measure share(List<Estimate.Interval> all, Predicate<Estimate.Interval> test) {
      double p = (double) all.stream().filter(test).count() / all.size();
      return new Measure(p, Math.sqrt(p * (1 - p) / all.size()));
    }
  }

  static boolean hasEstimate(EvaluationTarget target, EstimateRow row) {
    return Double.isFinite(target.scaled(row.estimate()));
  }

  static boolean hasLimits(EstimateRow row) {
    return !Double.isNaN(row.interval().lower()) && !Double.isNaN(row.interval().upper());
  }

  static PerformanceMeasures of(
      EvaluationTarget target, TrueValues.Value truth, List<EstimateRow> all) {
    List<EstimateRow> rows = all.stream().filter(row -> hasEstimate(target, row)).toList();
    double[] errors =
        rows.stream()
            .mapToDouble(row -> target.scaled(row.estimate()) - target.scaled(truth.value()))
            .toArray();
    List<Estimate.Interval> intervals =
        rows.stream().filter(PerformanceMeasures::hasLimits).map(EstimateRow::interval).toList();
    Measure bias = Measure.mean(Arrays.stream(errors));
    Measure mse = Measure.mean(Arrays.stream(errors).map(error -> error * error));
    double sd = sd(errors);
    double rootMse = Math.sqrt(mse.value());
    double none = target.isRatio() ? 1 : 0;
    return new PerformanceMeasures(
        target,
        truth,
        rows.size(),
        intervals.size(),
        // A simulated truth is independent of the runs, so the two errors add in squares.
        new Measure(bias.value(), StrictMath.hypot(bias.error(), truth.monteCarloError())),
        new Measure(sd, sd / Math.sqrt(2.0 * (errors.length - 1))),
        Measure.mean(
            rows.stream().mapToDouble(row -> row.interval().se()).filter(Double::isFinite)),
        Measure.share(intervals, interval -> holds(interval, truth.value())),
        target.isEffect()
            ? Measure.share(intervals, interval -> !holds(interval, none))
            : Measure.UNKNOWN,
        // By the delta method, SE(root MSE) = SE(MSE) / (2 root MSE).
        new Measure(rootMse, mse.error() == 0 ? 0 : mse.error() / (2 * rootMse)));
  }

  private static boolean holds(Estimate.Interval interval, double value) {
    return interval.lower() <= value && value <= interval.upper();
  }

  private static double sd(double[] values) {
    return values.length < 2 ? Double.NaN : new StandardDeviation().evaluate(values);
  }
}
