package org.regimen.stats;

import java.util.Arrays;

/** Sums a row likelihood over the rows of a design, a block at a time. */
final class RowObjective implements Newton.Objective {
  private final RowBlock block;
  private final RowLikelihood likelihood;
  private final int[] rows;
  private final double[] response;
  private final double[] weights;
  private final int width;
  private final int predictors;
  private final double[][] x;
  private final double[] y = new double[Design.BLOCK];
  private final double[] w = new double[Design.BLOCK];
  private final double[][] eta;
  private final double[][] score;
  private final double[][][] curvature;

  RowObjective(
      Design design, RowLikelihood likelihood, int[] rows, double[] response, double[] weights) {
    this.block = new RowBlock(design.basis());
    this.likelihood = likelihood;
    this.rows = rows;
    this.response = response;
    this.weights = weights;
    width = design.basis().size();
    predictors = likelihood.predictors();
    int all = predictors + (likelihood.hasScale() ? 1 : 0);
    x = new double[width][Design.BLOCK];
    eta = new double[all][Design.BLOCK];
    score = new double[all][Design.BLOCK];
    curvature = new double[all][all][Design.BLOCK];
  }

  @Override
  public Newton.Evaluation evaluate(double[] parameters, boolean withInformation) {
    double sum = 0;
    double[] gradient = new double[parameters.length];
    double[][] information = new double[withInformation ? parameters.length : 0][parameters.length];
    for (int from = 0; from < rows.length; from += Design.BLOCK) {
      int size = block.moveTo(rows, from);
      block.gather(response, y);
      block.gather(weights, w);
      predict(parameters);
      sum += likelihood.evaluate(size, y, w, eta, score, curvature);
      addGradient(size, gradient);
      if (withInformation) {
        addInformation(size, information);
      }
    }
    return new Newton.Evaluation(sum, gradient, information);
  }

  private void predict(double[] parameters) {
    for (int a = 0; a < predictors; a++) {
      block.predict(parameters, a * width, eta[a]);
    }
    if (likelihood.hasScale()) {
      Arrays.fill(eta[predictors], parameters[predictors * width]);
    }
  }

  private void addGradient(int size, double[] gradient) {
    for (int a = 0; a < predictors; a++) {
      block.addGradient(score[a], gradient, a * width);
    }
    if (likelihood.hasScale()) {
      gradient[predictors * width] += Arrays.stream(score[predictors], 0, size).sum();
    }
  }

  /** Fills the lower triangle, which is all that the factorisation reads. */
  private void addInformation(int size, double[][] information) {
    block.gather(x);
    for (int a = 0; a < predictors; a++) {
      for (int b = 0; b <= a; b++) {
        double[][] sums = Kernels.crossProduct(x, curvature[a][b], size);
        for (int j = 0; j < width; j++) {
          double[] row = information[a * width + j];
          for (int k = 0; k < width; k++) {
            row[b * width + k] += sums[j][k];
          }
        }
      }
    }
    if (likelihood.hasScale()) {
      double[] row = information[predictors * width];
      for (int j = 0; j < predictors * width; j++) {
        row[j] += Kernels.dot(x[j % width], curvature[predictors][j / width], size);
      }
      row[predictors * width] += Arrays.stream(curvature[predictors][predictors], 0, size).sum();
    }
  }
}
