package org.regimen.weights;

import org.jspecify.annotations.Nullable;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * The censoring weights of one sample, for each row. Each is computed when it is first asked for,
 * because a replicate seldom needs them all.
 */
final class Staying {
  private final double[] factors;
  private final double[] denominator;
  private final Panel panel;
  private final boolean lostBeforeOutcome;
  private double @Nullable [] atStart;
  private double @Nullable [] atOutcome;
  private double @Nullable [] unstabilised;

  /**
   * Takes each row's probability of remaining uncensored, from the numerator and the denominator
   * models.
   */
  Staying(double[] numerator, double[] denominator, Panel panel, boolean lostBeforeOutcome) {
    this.factors = Products.ratios(numerator, denominator);
    this.denominator = denominator;
    this.panel = panel;
    this.lostBeforeOutcome = lostBeforeOutcome;
  }

  /** The weight of what is measured at the start of a row: the product over earlier rows. */
  synchronized double[] atStart() {
    if (atStart == null) {
      atStart = Products.before(factors, panel);
    }
    return atStart;
  }

  /**
   * The weight of a row's outcome. It includes the row's own factor if censoring comes before the
   * outcome.
   */
  synchronized double[] atOutcome() {
    if (atOutcome == null) {
      atOutcome = lostBeforeOutcome ? Products.through(factors, panel) : atStart();
    }
    return atOutcome;
  }

  /** The weight of a row's outcome, without the numerator. */
  synchronized double[] unstabilised() {
    if (unstabilised == null) {
      double[] inverse = Products.ratios(Rows.filled(factors.length, 1), denominator);
      unstabilised =
          lostBeforeOutcome ? Products.through(inverse, panel) : Products.before(inverse, panel);
    }
    return unstabilised;
  }
}
