package org.regimen.stats;

/**
 * A model ready to be fitted by maximum likelihood under any row weights. Responses and weights,
 * like the design's columns, span the whole table. Instances may be shared between threads.
 */
public interface Regression {

  /** Fits the model, with standard errors. A weight of 2 counts a row twice. */
  Fit fit(double[] weights);

  /** Fits the model from an earlier fit of it, and leaves out the standard errors. */
  Fit refit(double[] weights, Fit start);

  /** Logistic regression of a 0/1 response. */
  static Regression logistic(Design design, double[] response) {
    return multinomial(design, response, 2);
  }

  /** Multinomial logit of a response coded 0 to levels - 1, against level 0. */
  static Regression multinomial(Design design, double[] response, int levels) {
    return new LogitRegression(design, response, levels);
  }

  /** Least squares. Sigma is sqrt(RSS / n); standard errors use n - p, as in R. */
  static Regression linear(Design design, double[] response) {
    return truncatedNormal(design, response, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** A normal regression truncated to [lower, upper]; either bound may be infinite. */
  static Regression truncatedNormal(Design design, double[] response, double lower, double upper) {
    return new NormalRegression(design, response, lower, upper);
  }
}
