package org.regimen.simulation;

import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.data.TableBuilder;

/**
 * One number that a study estimates.
 *
 * @param time NaN if it has none
 */
public record Target(String analysis, Key key, double time) {

  /** Whether it is judged on the log scale. */
  public boolean isRatio() {
    return key.estimand().kind() == Estimand.Kind.RATIO;
  }

  /** A value on the scale on which it is judged. */
  double scaled(double value) {
    return isRatio() ? StrictMath.log(value) : value;
  }

  /** Whether 0 on that scale means no effect, as it does not for a risk. */
  boolean isEffect() {
    return key.estimand().kind() != Estimand.Kind.OUTCOME;
  }

  /** It in words, without its analysis. */
  public String label() {
    return key.estimand().name()
        + (key.strategy().isEmpty() ? "" : ", " + key.strategy())
        + (key.reference().isEmpty() ? "" : " against " + key.reference())
        + (key.term().isEmpty() ? "" : ", " + key.term())
        + (Double.isNaN(time) ? "" : ", at " + Numbers.format(time));
  }

  /** Adds a row with the columns that identify it. */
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
