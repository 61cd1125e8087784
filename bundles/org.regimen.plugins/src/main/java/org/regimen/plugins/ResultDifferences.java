package org.regimen.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Result;
import org.regimen.data.Numbers;
import org.regimen.engine.RunResults;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;

/** Finds the first number in which two sets of results differ. */
final class ResultDifferences {
  /**
   * The tolerance for rounding, which is relative for values above 1. Fits converge to a millionth
   * of a standard error, from whatever start.
   */
  private static final double ROUNDING = 1e-5;

  private static final double MONTE_CARLO_ERRORS = 5;

  private record Value(String name, double value, double variance) {
    Value(String name, double value) {
      this(name, value, 0);
    }

    boolean isNear(Value other) {
      double noise = MONTE_CARLO_ERRORS * Math.sqrt(variance + other.variance);
      return Double.compare(value, other.value) == 0
          || (Double.isFinite(value)
              && Math.abs(value - other.value)
                  <= ROUNDING * Math.max(1, Math.abs(value)) + (Double.isNaN(noise) ? 0 : noise));
    }
  }

  private ResultDifferences() {}

  /** Describes the first estimate, curve point or replicate that is not identical in the two. */
  static Optional<String> exact(RunResults first, RunResults second) {
    return first(values(first), values(second), Value::equals);
  }

  /**
   * Describes the first value that differs by more than rounding plus five of the Monte Carlo
   * errors that the estimator states.
   */
  static Optional<String> near(Result first, Result second, List<Double> times) {
    return first(values(first, times), values(second, times), Value::isNear);
  }

  private static Optional<String> first(
      List<Value> some, List<Value> others, BiPredicate<Value, Value> same) {
    if (!some.stream()
        .map(Value::name)
        .toList()
        .equals(others.stream().map(Value::name).toList())) {
      return Optional.of("they do not hold the same quantities in the same order");
    }
    return IntStream.range(0, some.size())
        .filter(k -> !same.test(some.get(k), others.get(k)))
        .mapToObj(
            k ->
                some.get(k).name() + " is " + some.get(k).value() + " and " + others.get(k).value())
        .findFirst();
  }

  private static List<Value> values(RunResults results) {
    List<Value> values = new ArrayList<>();
    for (AnalysisResults analysis : results.analyses()) {
      for (EstimateRow row :
          Stream.concat(analysis.estimates().stream(), analysis.curves().stream()).toList()) {
        values.add(new Value(name(row.key(), row.time()), row.estimate()));
      }
      for (int r = 0; r < analysis.replicates().size(); r++) {
        double[] replicate = analysis.replicates().get(r).values();
        for (int k = 0; k < replicate.length; k++) {
          EstimateRow row = analysis.estimates().get(k);
          values.add(
              new Value(name(row.key(), row.time()) + " in replicate " + (r + 1), replicate[k]));
        }
      }
    }
    return values;
  }

  /**
   * Lists the estimates, and the curves at the given times. A restricted mean is left out if its
   * risk curve is there, because it follows from that curve and states no Monte Carlo error.
   */
  private static List<Value> values(Result result, List<Double> times) {
    List<Value> values = new ArrayList<>();
    for (Estimate estimate : result.estimates()) {
      values.add(
          new Value(
              name(estimate.key(), Double.NaN),
              estimate.value(),
              estimate.monteCarlo().variance()));
    }
    Set<Key> keys = result.curves().stream().map(Curve::key).collect(Collectors.toSet());
    for (Curve curve : result.curves()) {
      Key key = curve.key();
      if (!key.estimand().equals(Estimand.RESTRICTED_MEAN)
          || !keys.contains(key.withEstimand(Estimand.RISK))) {
        times.forEach(
            time ->
                values.add(
                    new Value(
                        name(key, time), curve.at(time), curve.monteCarloAt(time).variance())));
      }
    }
    return values;
  }

  private static String name(Key key, double time) {
    return "the "
        + key.estimand().name()
        + (key.term().isEmpty() ? "" : " of '" + key.term() + "'")
        + (key.strategy().isEmpty() ? "" : " under '" + key.strategy() + "'")
        + (key.reference().isEmpty() ? "" : " against '" + key.reference() + "'")
        + (Double.isNaN(time) ? "" : " at " + Numbers.format(time));
  }
}
