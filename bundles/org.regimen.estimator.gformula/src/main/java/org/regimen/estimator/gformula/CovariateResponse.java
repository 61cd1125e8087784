package org.regimen.estimator.gformula;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.model.PreparedModel;
import org.regimen.api.model.Restriction;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * A covariate as the response of its model: the observed values, the model's options and the rows
 * to fit.
 *
 * @param candidates the rows in which the covariate is drawn, before the model's {@code where}
 *     restricts them
 */
record CovariateResponse(
    String name, Quantity value, Options keys, Panel panel, int[] candidates, Findings findings) {

  Model model() {
    return keys.get(CovariateOptions.TERMS);
  }

  double[] values() {
    return panel.values(value);
  }

  /** The model's restriction, having checked the data against it. */
  Restriction restriction() {
    Restriction restriction = Restriction.of(model(), panel, value);
    panel.requireFinite(value, restriction.fitted(candidates));
    restriction.checkData(candidates, values(), false, Finding.Severity.WARNING, findings);
    return restriction;
  }

  PreparedModel prepare(String part, PreparedModel.Family family, int[] rows) {
    return new PreparedModel(name + part, model().terms(), family, panel, rows, findings);
  }

  /** Throws if a value could not have come from the kind of model chosen. */
  void require(DoublePredicate possible, String expected) {
    double[] values = values();
    int[] rows =
        Rows.where(values.length, row -> !Double.isNaN(values[row]) && !possible.test(values[row]));
    if (rows.length > 0) {
      throw new InputException(
          panel.place(rows[0], name),
          "The value %s is not %s, as kind: %s needs: %s in all."
              .formatted(
                  Numbers.format(values[rows[0]]),
                  expected,
                  Option.spell(keys.get(CovariateOptions.KIND)),
                  panel.count(rows)),
          "Correct the data, or the model at " + keys.origin() + ".");
    }
  }

  /**
   * Returns a function that clamps a draw to the range of the observed values that satisfy the
   * predicate. It is the identity if the option {@code clamp} is false.
   */
  DoubleUnaryOperator clamp(DoublePredicate among) {
    if (!keys.get(CovariateOptions.CLAMP)) {
      return DoubleUnaryOperator.identity();
    }
    Range range = Range.of(Arrays.stream(values()).filter(among).toArray());
    return x -> Math.max(range.least(), Math.min(range.greatest(), x));
  }
}
