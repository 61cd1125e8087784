package org.regimen.stats;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Iteratively reweighted least squares on the terms as they are, from 0. */
record PlainIrlsFit(double[][] terms, double[] y, boolean logistic) {
  double[] coefficients(double[] weights) {
    double[] beta = new double[terms.length + 1];
    for (int iteration = 0; iteration < 50; iteration++) {
      RealVector step = step(beta, weights);
      beta = step.add(new ArrayRealVector(beta)).toArray();
      if (step.getLInfNorm() < 1e-11) {
        return beta;
      }
    }
    throw new AssertionError("The plain fit did not converge");
  }

  private RealVector step(double[] beta, double[] weights) {
    int p = beta.length;
    double[] score = new double[p];
    double[][] information = new double[p][p];
    double[] x = new double[p];
    x[0] = 1;
    for (int row = 0; row < y.length; row++) {
      double eta = beta[0];
      for (int j = 1; j < p; j++) {
        x[j] = terms[j - 1][row];
        eta += beta[j] * x[j];
      }
      double mean = logistic ? RegressionData.expit(eta) : eta;
      for (int j = 0; j < p; j++) {
        score[j] += weights[row] * (y[row] - mean) * x[j];
        for (int k = 0; k < p; k++) {
          information[j][k] += weights[row] * (logistic ? mean * (1 - mean) : 1) * x[j] * x[k];
        }
      }
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(information))
        .getSolver()
        .solve(new ArrayRealVector(score));
  }
}
