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
record FittedCensoringWeights(double[] atStart, double[] atOutcome, double[] unstabilised) {
  /** The weights from each row's probability of remaining uncensored under the two models. */
  static FittedCensoringWeights of(
      double[] numerator, double[] denominator, Panel panel, boolean lostBeforeOutcome) {
    double[] factors = CumulativeProducts.ratios(numerator, denominator);
    double[] inverse = CumulativeProducts.ratios(Rows.filled(factors.length, 1), denominator);
    double[] atStart = CumulativeProducts.before(factors, panel);
    return lostBeforeOutcome
        ? new FittedCensoringWeights(
            atStart,
            CumulativeProducts.through(factors, panel),
            CumulativeProducts.through(inverse, panel))
        : new FittedCensoringWeights(atStart, atStart, CumulativeProducts.before(inverse, panel));
  }
}
