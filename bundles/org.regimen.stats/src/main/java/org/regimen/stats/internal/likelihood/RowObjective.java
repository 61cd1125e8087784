package org.regimen.stats.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.regimen.stats.internal.design.BasisColumn;
import org.regimen.stats.internal.optim.NewtonRaphson;
import org.regimen.stats.kernel.BlockArithmetic;
import org.regimen.stats.kernel.ProductSums;

/** Sums a row likelihood over the rows of a design, a block at a time. */
public final class RowObjective implements NewtonRaphson.Objective {
  private final PackedRows rows;
  private final RowLikelihood likelihood;
  private final ProductSums sums = new ProductSums();
  private final int width;
  private final int predictors;
  private final double[][] eta;
  private final double[][] score;
  private final double[][][] curvature;

  public RowObjective(
      List<BasisColumn> basis,
      RowLikelihood likelihood,
      int[] rows,
      double[] response,
      double[] weights) {
    this.rows = new PackedRows(basis, rows, response, weights);
    this.likelihood = likelihood;
    width = basis.size();
    predictors = likelihood.predictors();
    int all = predictors + (likelihood.hasScale() ? 1 : 0);
    eta = new double[all][BlockArithmetic.SIZE];
    score = new double[all][BlockArithmetic.SIZE];
    curvature = new double[all][all][BlockArithmetic.SIZE];
  }

  @Override
  public NewtonRaphson.Evaluation evaluate(double[] parameters, boolean withInformation) {
    return sum(parameters, withInformation, true);
  }

  @Override
  public NewtonRaphson.Evaluation differentiate(double[] parameters, boolean withInformation) {
    return sum(parameters, withInformation, false);
  }

  private NewtonRaphson.Evaluation sum(
      double[] parameters, boolean withInformation, boolean withValue) {
    double sum = 0;
    double[] gradient = new double[parameters.length];
    double[][] information = new double[withInformation ? parameters.length : 0][parameters.length];
    double[][][][] products = new double[withInformation ? predictors : 0][][][];
    Arrays.setAll(products, a -> new double[a + 1][width][width]);
    double[][] slopes = new double[predictors][];
    Arrays.setAll(slopes, a -> Arrays.copyOfRange(parameters, a * width, (a + 1) * width));
    if (likelihood.hasScale()) {
      Arrays.fill(eta[predictors], parameters[predictors * width]);
    }
    for (int block = 0; block < rows.blocks(); block++) {
      int size = rows.size(block);
      double[][] x = rows.read(block);
      for (int a = 0; a < predictors; a++) {
        Arrays.fill(eta[a], 0);
        BlockArithmetic.addCombination(slopes[a], x, eta[a], size);
      }
      sum +=
          withValue
              ? likelihood.evaluate(size, x[width], x[width + 1], eta, score, curvature)
              : likelihood.differentiate(size, x[width], x[width + 1], eta, score, curvature);
      addGradient(x, size, gradient);
      if (withInformation) {
        addInformation(x, size, products, information[parameters.length - 1]);
      }
    }
    assemble(products, information);
    return new NewtonRaphson.Evaluation(sum, gradient, information);
  }

  private void addGradient(double[][] x, int size, double[] gradient) {
    for (int a = 0; a < predictors; a++) {
      sums.addProducts(x, width, score[a], size, gradient, a * width);
    }
    if (likelihood.hasScale()) {
      gradient[predictors * width] += Arrays.stream(score[predictors], 0, size).sum();
    }
  }

  /**
   * Adds to the cross products of each pair of predictors, and to the scale's row if it has one.
   */
  private void addInformation(double[][] x, int size, double[][][][] products, double[] ofScale) {
    for (int a = 0; a < predictors; a++) {
      for (int b = 0; b <= a; b++) {
        sums.addCrossProducts(x, curvature[a][b], size, products[a][b]);
      }
    }
    if (likelihood.hasScale()) {
      for (int a = 0; a < predictors; a++) {
        sums.addProducts(x, width, curvature[predictors][a], size, ofScale, a * width);
      }
      ofScale[predictors * width] +=
          Arrays.stream(curvature[predictors][predictors], 0, size).sum();
    }
  }

  /** Fills the lower triangle, which is all that the factorisation reads. */
  private void assemble(double[][][][] products, double[][] information) {
    for (int a = 0; a < products.length; a++) {
      for (int b = 0; b <= a; b++) {
        for (int j = 0; j < width; j++) {
          for (int k = 0; k < width; k++) {
            information[a * width + j][b * width + k] =
                products[a][b][Math.max(j, k)][Math.min(j, k)];
          }
        }
      }
    }
  }
}
