package org.regimen.weights;

import org.regimen.formula.Panel;

/**
 * Computes cumulative products of a factor over each subject's rows. The product through a row
 * whose factor is 0 is 0, even if an earlier factor is infinite.
 */
final class CumulativeProducts {
  private CumulativeProducts() {}

  /** For each row, the product through that row. */
  static double[] through(double[] factors, Panel panel) {
    return of(factors, panel, true);
  }

  /** For each row, the product over earlier rows. */
  static double[] before(double[] factors, Panel panel) {
    return of(factors, panel, false);
  }

  private static double[] of(double[] factors, Panel panel, boolean through) {
    double[] products = new double[factors.length];
    for (int subject = 0; subject < panel.subjects(); subject++) {
      double earlier = 1;
      int end = panel.firstRow(subject + 1);
      for (int row = panel.firstRow(subject); row < end; row++) {
        double product = earlier * factors[row];
        products[row] = !through ? earlier : factors[row] == 0 ? 0 : product;
        earlier = product;
      }
    }
    return products;
  }

  /** Each row's numerator divided by its denominator, with 0 / 0 taken as 0. */
  static double[] ratios(double[] numerator, double[] denominator) {
    double[] ratios = new double[numerator.length];
    for (int row = 0; row < ratios.length; row++) {
      ratios[row] = numerator[row] == 0 ? 0 : numerator[row] / denominator[row];
    }
    return ratios;
  }
}
