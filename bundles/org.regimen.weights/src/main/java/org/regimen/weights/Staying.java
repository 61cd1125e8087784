package org.regimen.weights;

import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * The censoring weights of one sample, for each row.
 *
 * @param atStart the weight of what is measured at the start of a row: the product over earlier
 *     rows
 * @param atOutcome the weight of a row's outcome, which includes the row's own factor if censoring
 *     comes before the outcome
 * @param unstabilised the weight of a row's outcome, without the numerator
 */
record Staying(double[] atStart, double[] atOutcome, double[] unstabilised) {
  /** The weights from each row's probability of remaining uncensored under the two models. */
  static Staying of(
      double[] numerator, double[] denominator, Panel panel, boolean lostBeforeOutcome) {
    double[] factors = Products.ratios(numerator, denominator);
    double[] inverse = Products.ratios(Rows.filled(factors.length, 1), denominator);
    double[] atStart = Products.before(factors, panel);
    return lostBeforeOutcome
        ? new Staying(atStart, Products.through(factors, panel), Products.through(inverse, panel))
        : new Staying(atStart, atStart, Products.before(inverse, panel));
  }
}
