package org.regimen.simulation;

import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.data.TableBuilder;

/**
 * Identifies one estimate of a study, whose performance is measured over the runs.
 *
 * @param time the report time; NaN for an estimate that has none, such as a hazard ratio
 */
public record EvaluationTarget(String analysis, Key key, double time) {

  /** Whether the estimate is a ratio, whose performance is measured on the log scale. */
  public boolean isRatio() {
    return key.estimand().kind() == Estimand.Kind.RATIO;
  }

  /** Returns the logarithm of a value if the estimate is a ratio, and otherwise the value. */
  double scaled(double value) {
    return isRatio() ? StrictMath.log(value) : value;
  }

  /** Whether the estimate is an effect, and so has a null value for power. A risk is not. */
  boolean isEffect() {
    return key.estimand().kind() != Estimand.Kind.OUTCOME;
  }

  /** Describes the estimate in words, without its analysis. */
  public String label() {
    return key.estimand().name()
        + (key.strategy().isEmpty() ? "" : ", " + key.strategy())
        + (key.reference().isEmpty() ? "" : " against " + key.reference())
        + (key.term().isEmpty() ? "" : ", " + key.term())
        + (Double.isNaN(time) ? "" : ", at " + Numbers.format(time));
  }

  /** Starts a row of a table with the columns that identify this estimate. */
  TableBuilder startRow(TableBuilder table) {
    return table
        .row()
        .put("analysis", analysis)
        .put("estimand", key.estimand().name())
        .put("strategy", key.strategy())
        .put("reference", key.reference())
        .put("time", time)
        .put("term", key.term());
  }
}
