package org.regimen.engine;

import java.util.regex.Pattern;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Strategy;

/**
 * One number of the results with its errors. NaN stands for what does not apply or is not known.
 *
 * @param interval the estimator's own if it has one, else the bootstrap's
 * @param replicates the number of replicates in which the number is defined
 */
public record Row(
    Key key,
    double time,
    double estimate,
    Estimate.Interval interval,
    double monteCarloError,
    Estimate.Interval bootstrap,
    int replicates) {
  private static final Pattern SECONDARY =
      Pattern.compile(
          "intervened.*|restricted-mean.*|attributable-fraction|treatment-started|weibull-shape|psi");

  /**
   * Whether it answers the study's question, rather than restating an answer or checking a model.
   */
  public boolean isEffectOrOutcome() {
    return !SECONDARY.matcher(key.estimand().name()).matches()
        && !key.strategy().equals(Strategy.OBSERVED)
        && !key.reference().equals(Strategy.OBSERVED);
  }
}
