package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.regimen.data.Range;
import org.regimen.data.Rows;

/** Fits the Weibull distribution S(t) = exp(-lambda t^shape) to weighted, censored times. */
final class Weibull {
  private static final double LOG_SHAPE_BOUND = 7;
  private static final int EVALUATIONS = 200;

  private Weibull() {}

  /**
   * The maximum likelihood shape, or NaN if there is none. With lambda profiled out it solves 1 /
   * shape + mean of log t over events = sum(w t^shape log t) / sum(w t^shape).
   */
  static double shape(double[] times, double[] events, double[] weights) {
    int[] used = Rows.where(times.length, i -> weights[i] > 0);
    double longest = Range.of(Rows.select(times, used)).greatest();
    double[] logs = Arrays.stream(used).mapToDouble(i -> Math.log(times[i] / longest)).toArray();
    double[] w = Rows.select(weights, used);
    double ofEvents = mean(logs, k -> w[k] * events[used[k]]);
    UnivariateFunction score =
        logShape -> {
          double shape = Math.exp(logShape);
          return 1 / shape + ofEvents - mean(logs, k -> w[k] * Math.exp(shape * logs[k]));
        };
    return score.value(LOG_SHAPE_BOUND) < 0
        ? Math.exp(
            new BrentSolver(1e-10).solve(EVALUATIONS, score, -LOG_SHAPE_BOUND, LOG_SHAPE_BOUND))
        : Double.NaN;
  }

  private static double mean(double[] values, IntToDoubleFunction weights) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < values.length; k++) {
      double weight = weights.applyAsDouble(k);
      sum += weight * values[k];
      total += weight;
    }
    return sum / total;
  }
}
