package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.stats.Coefficients;
import org.regimen.stats.CoxRegression;
import org.regimen.stats.CoxWeights;
import org.regimen.stats.Design;
import org.regimen.stats.Fit;
import org.regimen.stats.Ties;

/**
 * A Cox model of two copies of the cohort, one weighted for a strategy and one for the reference.
 */
final class StackedCox {
  private final Panel panel;
  private final int size;
  private final CoxRegression regression;
  private final double confidence;

  StackedCox(Cohort cohort, Ties ties, double confidence) {
    this.panel = cohort.panel();
    this.confidence = confidence;
    size = cohort.stop().length;
    double[][] copy = {stack(new double[size], Rows.filled(size, 1))};
    regression =
        new CoxRegression(
            Design.of(copy, IntStream.range(0, 2 * size).toArray(), true),
            stack(cohort.start(), cohort.start()),
            stack(cohort.stop(), cohort.stop()),
            stack(cohort.outcome(), cohort.outcome()),
            new int[2 * size],
            ties);
  }

  private static double[] stack(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /**
   * Estimates the strategy's hazard ratio against the reference, which is 0 or infinite if one copy
   * has no events. The sandwich variance treats a subject's two copies as one cluster.
   */
  Estimate hazardRatio(
      Key key, double[] strategy, double[] reference, double[] counts, boolean original) {
    CoxWeights weights = CoxWeights.of(stack(counts, counts), stack(reference, strategy));
    Fit fit = regression.fit(weights);
    Coefficients coefficients = fit.predictors().get(0);
    double logRatio = fit.converged() ? coefficients.estimate(1) : Double.NaN;
    if (!original) {
      return Estimate.of(key, Math.exp(logRatio));
    }
    double se =
        Math.sqrt(
            regression.influence(fit, weights, row -> panel.subjectOf(row % size), panel.subjects())
                .sandwich()[1][1]);
    return Estimate.of(key, Math.exp(logRatio))
        .with(Estimate.Interval.ofRatio("sandwich", logRatio, se, confidence));
  }
}
