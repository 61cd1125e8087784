package org.regimen.weights;

import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/** Products of a factor over each subject's rows. */
final class Products {
  private Products() {}

  /** For each row, the product through that row. */
  static double[] through(double[] factors, Panel panel) {
    return Rows.product(before(factors, panel), factors);
  }

  /** For each row, the product over earlier rows. */
  static double[] before(double[] factors, Panel panel) {
    double[] products = new double[factors.length];
    for (int subject = 0; subject < panel.subjects(); subject++) {
      double product = 1;
      int end = panel.firstRow(subject + 1);
      for (int row = panel.firstRow(subject); row < end; row++) {
        products[row] = product;
        product *= factors[row];
      }
    }
    return products;
  }
}
