package org.regimen.stats;

import java.util.ArrayList;
import java.util.List;
import org.regimen.stats.internal.likelihood.RowLikelihood;
import org.regimen.stats.internal.optim.Solution;
import org.regimen.stats.kernel.BlockArithmetic;

/** Logistic and multinomial logit regression: log P(y = a) / P(y = 0) is linear in the terms. */
final class LogitRegression extends RowRegression {
  /** Log odds at which the probability rounds to exactly 0 or 1. */
  private static final double CERTAIN = 750;

  private final int levels;

  LogitRegression(Design design, double[] response, int levels) {
    super(design, response, levels == 2 ? new Binomial() : new Multinomial(levels - 1));
    this.levels = levels;
  }

  @Override
  Fit constant(double value) {
    List<Coefficients> predictors = new ArrayList<>();
    for (int level = 1; level < levels; level++) {
      predictors.add(
          level == value
              ? Coefficients.constant(design(), CERTAIN, Coefficients.Status.PLUS_INFINITY)
              : Coefficients.constant(design(), -CERTAIN, Coefficients.Status.MINUS_INFINITY));
    }
    return new Fit(predictors);
  }

  @Override
  double[] start(int[] rows, double[] weights) {
    double[] totals = new double[levels];
    for (int row : rows) {
      totals[(int) response()[row]] += weights[row];
    }
    int width = design().basis().size();
    double[] start = new double[(levels - 1) * width];
    for (int level = 1; level < levels && design().hasIntercept(); level++) {
      start[(level - 1) * width] = Math.log((totals[level] + 0.5) / (totals[0] + 0.5));
    }
    return start;
  }

  @Override
  boolean isLogistic() {
    return levels == 2;
  }

  @Override
  Fit finish(Solution solution, int[] rows, double[] weights) {
    double[][] covariance = solution.covariance();
    List<Coefficients> predictors = new ArrayList<>();
    for (int a = 0; a < levels - 1; a++) {
      predictors.add(Coefficients.of(design(), solution, covariance, a * design().basis().size()));
    }
    if (levels == 2) {
      predictors.set(0, predictors.get(0).withSeparation(design(), solution, 0));
    }
    return new Fit(predictors, 0, solution.logLikelihood(), solution);
  }

  private record Binomial() implements RowLikelihood {
    @Override
    public int predictors() {
      return 1;
    }

    @Override
    public double evaluate(
        int size, double[] y, double[] w, double[][] eta, double[][] score, double[][][] info) {
      return BlockArithmetic.binomial(eta[0], y, w, score[0], info[0][0], size);
    }

    /**
     * Takes no logarithms, which saves 34% of the weighted Cox model's bootstrap benchmark. Here 1
     * - p loses its digits as p nears 1, which matters only under separation.
     */
    @Override
    public double differentiate(
        int size, double[] y, double[] w, double[][] eta, double[][] score, double[][][] info) {
      BlockArithmetic.expit(eta[0], score[0], size);
      BlockArithmetic.residuals(y, w, score[0], info[0][0], size);
      return 0;
    }
  }

  private record Multinomial(int predictors) implements RowLikelihood {
    @Override
    public double evaluate(
        int size, double[] y, double[] w, double[][] eta, double[][] score, double[][][] info) {
      double sum = 0;
      double[] p = new double[predictors];
      for (int i = 0; i < size; i++) {
        double top = 0;
        for (int a = 0; a < predictors; a++) {
          top = Math.max(top, eta[a][i]);
        }
        double total = Math.exp(-top);
        for (int a = 0; a < predictors; a++) {
          p[a] = Math.exp(eta[a][i] - top);
          total += p[a];
        }
        int level = (int) y[i];
        sum += w[i] * ((level == 0 ? 0 : eta[level - 1][i]) - top - Math.log(total));
        for (int a = 0; a < predictors; a++) {
          p[a] /= total;
          score[a][i] = w[i] * ((level == a + 1 ? 1 : 0) - p[a]);
          for (int b = 0; b <= a; b++) {
            info[a][b][i] = w[i] * p[a] * ((a == b ? 1 : 0) - p[b]);
          }
        }
      }
      return sum;
    }
  }
}
