package org.regimen.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regimen.stats.kernel.Blocks;

/**
 * A few rows that stand for all in the refits of a large logistic model. They are drawn in
 * proportion to their leverage in the full fit, so they include every row of the sparse corners in
 * which a resample's likelihood is far from quadratic, and Newton's method needs many steps.
 *
 * <p>Those steps are taken on the subsample's likelihood, tilted to have the gradient of all rows
 * at the start. That gives a better start and information matrix, and no more: the search ends on
 * all rows.
 */
final class Subsample implements Approach {
  private static final int LEAST_SIZE = 8192;
  private static final int SIZE_PER_TERM = 200;

  private final Design design;
  private final RowLikelihood likelihood;
  private final double[] response;
  private final KeptWeights fullWeights;
  private final Solution full;
  private @Nullable Draw draw;

  /**
   * The rows drawn.
   *
   * @param inflation for each, the inverse of its chance
   * @param shortfall the full fit's information less the subsample's estimate of it
   */
  private record Draw(int[] rows, double[] inflation, double[][] shortfall) {}

  private Subsample(
      Design design, RowLikelihood likelihood, double[] response, double[] weights, Solution full) {
    this.design = design;
    this.likelihood = likelihood;
    this.response = response;
    this.fullWeights = new KeptWeights(weights);
    this.full = full;
  }

  /** A subsample, if it would be a small part of the design. It is drawn at the first refit. */
  static Optional<Approach> of(
      Design design, RowLikelihood likelihood, double[] response, double[] weights, Solution full) {
    return design.rows().length > 4 * size(design)
        ? Optional.of(new Subsample(design, likelihood, response, weights, full))
        : Optional.empty();
  }

  private static int size(Design design) {
    return Math.max(LEAST_SIZE, SIZE_PER_TERM * design.basis().size());
  }

  @Override
  public boolean pays(int rows) {
    return rows > Pilot.LARGE;
  }

  @Override
  public Solution approach(Newton.Objective whole, double[] weights) {
    Draw drawn = draw();
    Newton.Objective part = objective(drawn.rows(), drawn.inflation(), weights);
    double[] start = full.parameters();
    double[] tilt = whole.differentiate(start, false).gradient();
    Kernels.addScaled(-1, part.differentiate(start, false).gradient(), tilt, tilt.length);
    Solution near = Newton.approach(tilted(part, tilt), start);
    if (!near.converged() || near.isSeparated() || !near.undetermined().isEmpty()) {
      return Solution.NONE;
    }
    double[][] information = part.evaluate(near.parameters(), true).information();
    if (!Newton.hasFullRank(information)) {
      return Solution.NONE;
    }
    double[][] corrected = sum(information, 1, drawn.shortfall());
    return near.with(Newton.hasFullRank(corrected) ? corrected : information);
  }

  private static Newton.Objective tilted(Newton.Objective objective, double[] tilt) {
    return (parameters, withInformation) -> {
      Newton.Evaluation plain = objective.evaluate(parameters, withInformation);
      Kernels.addScaled(1, tilt, plain.gradient(), tilt.length);
      return new Newton.Evaluation(
          plain.logLikelihood() + Kernels.dot(tilt, parameters, tilt.length),
          plain.gradient(),
          plain.information());
    };
  }

  private Newton.Objective objective(int[] rows, double[] inflation, double[] weights) {
    double[] inflated = new double[weights.length];
    for (int i = 0; i < rows.length; i++) {
      inflated[rows[i]] = weights[rows[i]] * inflation[i];
    }
    int[] present = Arrays.stream(rows).filter(row -> weights[row] != 0).toArray();
    return new RowObjective(design, likelihood, present, response, inflated);
  }

  /** Systematic sampling, which needs no random numbers. */
  private synchronized Draw draw() {
    if (draw == null) {
      double[] weights = fullWeights.toArray();
      double[] importance = importance(weights);
      double scale = scale(importance, size(design));
      IntStream.Builder kept = IntStream.builder();
      DoubleStream.Builder inverses = DoubleStream.builder();
      double due = 0.5;
      for (int i = 0; i < importance.length; i++) {
        double chance = Math.min(1, scale * importance[i]);
        due += chance;
        if (due >= 1) {
          due--;
          kept.add(design.rows()[i]);
          inverses.add(1 / chance);
        }
      }
      int[] rows = kept.build().toArray();
      double[] inflation = inverses.build().toArray();
      double[][] estimate =
          objective(rows, inflation, weights).evaluate(full.parameters(), true).information();
      draw = new Draw(rows, inflation, sum(full.information(), -1, estimate));
    }
    return draw;
  }

  /** The factor at which the chances, none above 1, add up to nearly the size. */
  private static double scale(double[] importance, int size) {
    double scale = size / Arrays.stream(importance).sum();
    for (int round = 0; round < 8; round++) {
      double expected = 0;
      for (double value : importance) {
        expected += Math.min(1, scale * value);
      }
      scale *= size / expected;
    }
    return scale;
  }

  /**
   * Each row's leverage w p (1 - p) v, where v is the variance of its log odds, with those moved
   * two standard errors towards 0 as a resample may move them. No leverage is above 1.
   */
  private double[] importance(double[] weights) {
    double[][] covariance = full.covariance();
    int width = covariance.length;
    PackedRows packed = new PackedRows(design.basis(), design.rows(), response, weights, 0);
    double[] importance = new double[design.rows().length];
    double[] p = new double[Design.BLOCK];
    for (int block = 0; block < packed.blocks(); block++) {
      int size = packed.size(block);
      double[][] x = packed.read(block);
      double[] variance = variances(covariance, x, size);
      double[] eta = new double[size];
      Blocks.addCombination(full.parameters(), x, eta, size);
      Arrays.setAll(eta, i -> Math.min(0, 2 * Math.sqrt(variance[i]) - Math.abs(eta[i])));
      Blocks.expit(eta, p, size);
      for (int i = 0; i < size; i++) {
        importance[block * Design.BLOCK + i] =
            Math.min(1, x[width + 1][i] * p[i] * (1 - p[i]) * variance[i]);
      }
    }
    return importance;
  }

  /** Each row's x'Cx, as twice the sum over the lower triangle with half the diagonal. */
  private static double[] variances(double[][] covariance, double[][] x, int size) {
    double[] variance = new double[size];
    double[] term = new double[size];
    for (int k = 0; k < covariance.length; k++) {
      double[] slopes = Arrays.copyOf(covariance[k], k + 1);
      slopes[k] /= 2;
      Arrays.fill(term, 0);
      Blocks.addCombination(slopes, x, term, size);
      Blocks.multiply(term, x[k], term, size);
      Blocks.addScaled(2, term, variance, size);
    }
    Arrays.setAll(variance, i -> Math.max(0, variance[i]));
    return variance;
  }

  private static double[][] sum(double[][] a, double factor, double[][] b) {
    double[][] sum = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < sum.length; j++) {
      Kernels.addScaled(factor, b[j], sum[j], sum.length);
    }
    return sum;
  }
}
