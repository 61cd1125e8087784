package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import org.regimen.stats.internal.likelihood.RowLikelihood;
import org.regimen.stats.internal.optim.Solution;

/** Linear regression with normal errors, truncated or not. The response is fitted standardised. */
final class NormalRegression extends RowRegression {
  /**
   * Data with a tail heavier than any normal's send the mean off beyond the bound without end. The
   * search is stopped at this many standard deviations, before rounding makes it seem to converge.
   */
  private static final double FARTHEST = 20;

  private final Scale scale;
  private final boolean truncated;

  private record Scale(double centre, double spread) {
    static Scale of(Design design, double[] response) {
      double[] y = Arrays.stream(design.rows()).mapToDouble(row -> response[row]).toArray();
      double centre = design.hasIntercept() ? Arrays.stream(y).sum() / y.length : 0;
      double squares = Arrays.stream(y).map(value -> (value - centre) * (value - centre)).sum();
      return new Scale(centre, Math.sqrt(squares / y.length));
    }

    double standardise(double value) {
      return (value - centre) / spread;
    }
  }

  NormalRegression(Design design, double[] response, double lower, double upper) {
    this(design, response, Scale.of(design, response), lower, upper);
  }

  private NormalRegression(
      Design design, double[] response, Scale scale, double lower, double upper) {
    super(
        design,
        response,
        isTruncated(lower, upper)
            ? new Truncated(scale, scale.standardise(lower), scale.standardise(upper))
            : new LeastSquares(scale));
    this.scale = scale;
    this.truncated = isTruncated(lower, upper);
  }

  private static boolean isTruncated(double lower, double upper) {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }

  @Override
  Fit constant(double value) {
    return new Fit(List.of(Coefficients.constant(design(), value, Coefficients.Status.ESTIMATED)));
  }

  @Override
  double[] start(int[] rows, double[] weights) {
    double[] start = new double[design().basis().size() + (truncated ? 1 : 0)];
    if (truncated) {
      start[start.length - 1] = 1;
    }
    return start;
  }

  @Override
  Fit finish(Solution solution, int[] rows, double[] weights) {
    double n = 0;
    for (int row : rows) {
      n += weights[row];
    }
    double[][] covariance = solution.covariance();
    if (truncated) {
      return finishTruncated(solution, covariance, n);
    }
    double squares = Math.max(0, -2 * solution.logLikelihood());
    int rank = design().basis().size() - solution.undetermined().cardinality();
    double sigma = scale.spread() * Math.sqrt(squares / n);
    double errorFactor = scale.spread() * Math.sqrt(squares / (n - rank));
    Coefficients coefficients =
        Coefficients.of(design(), solution, covariance, 0)
            .rescale(scale.centre(), scale.spread(), errorFactor);
    double logLikelihood = -n / 2 * (Math.log(2 * Math.PI * sigma * sigma) + 1);
    return new Fit(List.of(coefficients), sigma, logLikelihood, solution);
  }

  /** The mean is theta / tau, whose covariance follows by the delta method. */
  private Fit finishTruncated(Solution solution, double[][] covariance, double n) {
    double[] theta = solution.parameters();
    int last = theta.length - 1;
    double tau = theta[last];
    double[][] delta = new double[Math.max(0, covariance.length - 1)][last];
    for (int a = 0; a < delta.length; a++) {
      for (int b = 0; b < last; b++) {
        delta[a][b] =
            covariance[a][b]
                - (theta[a] * covariance[last][b] + theta[b] * covariance[last][a]) / tau
                + theta[a] * theta[b] * covariance[last][last] / (tau * tau);
      }
    }
    double factor = scale.spread() / tau;
    Coefficients coefficients =
        Coefficients.of(design(), solution, delta, 0).rescale(scale.centre(), factor, factor);
    double logLikelihood = solution.logLikelihood() - n * Math.log(scale.spread());
    return new Fit(List.of(coefficients), scale.spread() / Math.sqrt(tau), logLikelihood, solution);
  }

  private record LeastSquares(Scale scale) implements RowLikelihood {

    @Override
    public int predictors() {
      return 1;
    }

    @Override
    public double evaluate(
        int size, double[] y, double[] w, double[][] eta, double[][] score, double[][][] info) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        double residual = scale.standardise(y[i]) - eta[0][i];
        score[0][i] = w[i] * residual;
        info[0][0][i] = w[i];
        sum -= w[i] * residual * residual / 2;
      }
      return sum;
    }
  }

  /**
   * In the natural parameters theta = mu / sigma^2 and tau = 1 / sigma^2 the likelihood is concave,
   * and its information is the covariance of (y, -y^2 / 2).
   */
  private record Truncated(Scale scale, double lower, double upper) implements RowLikelihood {
    @Override
    public int predictors() {
      return 1;
    }

    @Override
    public boolean hasScale() {
      return true;
    }

    @Override
    public double evaluate(
        int size, double[] y, double[] w, double[][] eta, double[][] score, double[][][] info) {
      double sigma = 1 / Math.sqrt(eta[1][0]);
      double sum = 0;
      for (int i = 0; i < size; i++) {
        double mu = eta[0][i] * sigma * sigma;
        if (lower - mu > FARTHEST * sigma || mu - upper > FARTHEST * sigma) {
          return Double.NEGATIVE_INFINITY;
        }
        double z = (scale.standardise(y[i]) - mu) / sigma;
        TruncatedNormal law = new TruncatedNormal((lower - mu) / sigma, (upper - mu) / sigma);
        double[] m = law.moments();
        double variance = m[2] - m[1] * m[1];
        double skew = m[3] - m[1] * m[2];
        double spread = m[4] - m[2] * m[2];
        sum += w[i] * (law.logDensity(z) - Math.log(sigma));
        score[0][i] = w[i] * sigma * (z - m[1]);
        score[1][i] = -w[i] * sigma * (mu * (z - m[1]) + sigma * (z * z - m[2]) / 2);
        double weight = w[i] * sigma * sigma;
        info[0][0][i] = weight * variance;
        info[1][0][i] = -weight * (mu * variance + sigma * skew / 2);
        info[1][1][i] =
            weight * (mu * mu * variance + mu * sigma * skew + sigma * sigma * spread / 4);
      }
      return sum;
    }
  }
}
