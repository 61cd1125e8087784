package org.regimen.weights;

import java.util.List;
import java.util.function.IntPredicate;
import org.regimen.api.Cohort;
import org.regimen.api.Weighting;
import org.regimen.data.InputException;
import org.regimen.data.Range;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * The treatment column that the treatment weights are for, with its observed values.
 *
 * @param decisionRows the rows in which treatment is decided: first rows, and later rows in which
 *     the treatment's pattern still allows a change
 */
record WeightedTreatment(
    String name,
    Quantity value,
    double[] values,
    Weighting.TreatmentKind kind,
    int[] decisionRows) {

  static WeightedTreatment of(Weighting.Treatment written, Cohort cohort) {
    String origin = written.denominator().origin();
    List<String> treatments = cohort.treatments();
    String name = written.column().orElse(treatments.size() == 1 ? treatments.get(0) : "");
    if (!treatments.contains(name)) {
      throw new InputException(
          origin,
          "The treatment weights do not say which of data.treatment they are for.",
          "Set weights.treatment.column to one of: " + String.join(", ", treatments) + ".");
    }
    Panel panel = cohort.panel();
    Quantity value = panel.compile(Expression.column(name, origin));
    double[] values = panel.requireFinite(value, cohort.rows(row -> true));
    IntPredicate open = cohort.mayChangeAfter(name);
    int[] decided = cohort.rows(row -> cohort.isFirst(row) || open.test(row - 1));
    return new WeightedTreatment(name, value, values, kind(written, value, values), decided);
  }

  private static Weighting.TreatmentKind kind(
      Weighting.Treatment written, Quantity value, double[] values) {
    boolean text = !value.levels().isEmpty();
    Weighting.TreatmentKind kind =
        written
            .kind()
            .orElse(text ? Weighting.TreatmentKind.CATEGORICAL : Weighting.TreatmentKind.BINARY);
    if (kind != Weighting.TreatmentKind.CATEGORICAL) {
      value.requireNumbers();
    }
    if (kind == Weighting.TreatmentKind.BINARY && !Range.of(values).isBinary()) {
      throw value
          .source()
          .fault(
              "The treatment '" + value.source() + "' has values other than 0 and 1.",
              "Recode it in data.derive, or for a Cox model set weights.treatment.kind to categorical or continuous.");
    }
    if (kind == Weighting.TreatmentKind.CONTINUOUS && written.numerator().isEmpty()) {
      throw value
          .source()
          .fault(
              "Unstabilised weights for a continuous treatment have infinite variance.",
              "Add a numerator, such as 1.");
    }
    return kind;
  }

  boolean isBinary() {
    return kind == Weighting.TreatmentKind.BINARY;
  }
}
