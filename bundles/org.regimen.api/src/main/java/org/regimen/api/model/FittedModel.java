package org.regimen.api.model;

import java.util.function.UnaryOperator;
import org.regimen.api.Findings;
import org.regimen.formula.Frame;
import org.regimen.stats.Fit;

/** A {@link PreparedModel} fitted to one sample. */
public final class FittedModel {
  private final ModelDesign design;
  private final Fit fit;
  private final int rowCount;
  private final boolean original;
  private final Findings findings;

  FittedModel(ModelDesign design, Fit fit, int rowCount, boolean original, Findings findings) {
    this.design = design;
    this.fit = fit;
    this.rowCount = rowCount;
    this.original = original;
    this.findings = findings;
  }

  /** The coefficients and, for a normal model, sigma. */
  public Fit fit() {
    return fit;
  }

  /**
   * A linear predictor in every row of the panel. It is meaningful only in the rows fitted.
   *
   * @param part 0, except in a multinomial model, which has a predictor for each level after the
   *     first
   */
  public double[] linearPredictor(int part) {
    return design.predict(fit.predictors().get(part).values(), rowCount);
  }

  /** Predicts in a frame whose program has the model's quantities, under the named strategy. */
  public Prediction in(Frame frame, String strategy) {
    return new Prediction(
        design, fit, UnaryOperator.identity(), frame, strategy, original ? findings : null);
  }

  /** The probability whose log odds are given. */
  public static double expit(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
