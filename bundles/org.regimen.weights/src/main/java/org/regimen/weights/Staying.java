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

  /** The weights from each row's probability of not being lost, by the two models. */
  Staying(double[] numerator, double[] denominator, Panel panel, boolean lostBeforeOutcome) {
    this.factors = Products.ratios(numerator, denominator);
    this.denominator = denominator;
    this.panel = panel;
    this.lostBeforeOutcome = lostBeforeOutcome;
  }

  /** For what is measured as the row begins: the product over earlier rows. */
  synchronized double[] atStart() {
    if (atStart == null) {
      atStart = Products.before(factors, panel);
    }
    return atStart;
  }

  /** For the row's outcome. */
  synchronized double[] atOutcome() {
    if (atOutcome == null) {
      atOutcome = lostBeforeOutcome ? Products.through(factors, panel) : atStart();
    }
    return atOutcome;
  }

  /** For the row's outcome, with no numerator. */
  synchronized double[] unstabilised() {
    if (unstabilised == null) {
      double[] inverse = Products.ratios(Rows.filled(factors.length, 1), denominator);
      unstabilised =
          lostBeforeOutcome ? Products.through(inverse, panel) : Products.before(inverse, panel);
    }
    return unstabilised;
  }
}
