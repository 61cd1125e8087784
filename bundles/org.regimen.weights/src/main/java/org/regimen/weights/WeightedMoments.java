package org.regimen.weights;

/** Computes weighted means, variances and correlations over a set of rows. */
record WeightedMoments(double[] weights, int[] rows) {
  /** The sum of the weights. */
  double total() {
    double total = 0;
    for (int row : rows) {
      total += weights[row];
    }
    return total;
  }

  /** The mean is computed about the first value, so that a constant has a variance of exactly 0. */
  double mean(double[] x) {
    double origin = rows.length == 0 ? Double.NaN : x[rows[0]];
    double sum = 0;
    double total = 0;
    for (int row : rows) {
      sum += weights[row] * (x[row] - origin);
      total += weights[row];
    }
    return origin + sum / total;
  }

  /** The divisor is the sum of the weights. */
  double variance(double[] x) {
    double mean = mean(x);
    return meanProduct(x, mean, x, mean);
  }

  double correlation(double[] x, double[] y) {
    return meanProduct(x, mean(x), y, mean(y)) / Math.sqrt(variance(x) * variance(y));
  }

  private double meanProduct(double[] x, double centreX, double[] y, double centreY) {
    double sum = 0;
    double total = 0;
    for (int row : rows) {
      sum += weights[row] * (x[row] - centreX) * (y[row] - centreY);
      total += weights[row];
    }
    return sum / total;
  }
}
