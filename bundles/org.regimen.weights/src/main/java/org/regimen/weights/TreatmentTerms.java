package org.regimen.weights;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.regimen.api.model.CoxModel;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Program;
import org.regimen.formula.Quantity;

/**
 * The terms of a Cox model that read a treatment. Coefficients are numbered from 1.
 *
 * @param maxRowsPerSubject the most rows that a subject has
 */
record TreatmentTerms(CoxModel model, WeightModelContext context, int maxRowsPerSubject) {

  static TreatmentTerms of(CoxModel model, WeightModelContext context) {
    Panel panel = context.panel();
    return new TreatmentTerms(
        model,
        context,
        IntStream.range(0, panel.subjects())
            .map(subject -> panel.firstRow(subject + 1) - panel.firstRow(subject))
            .max()
            .orElse(1));
  }

  Quantity column(int coefficient) {
    return model.columns().get(coefficient - 1);
  }

  /** The coefficients whose columns read any of some treatments. */
  List<Integer> coefficientsReading(Set<String> treatments) {
    return IntStream.rangeClosed(1, model.columns().size())
        .filter(j -> !Collections.disjoint(column(j).columns(), treatments))
        .boxed()
        .toList();
  }

  /** Whether the baseline hazard depends on any of some treatments, through strata(). */
  boolean stratifiesOn(Set<String> treatments) {
    return model.quantities().stream()
        .skip(model.columns().size())
        .anyMatch(stratum -> !Collections.disjoint(stratum.columns(), treatments));
  }

  /** The period of a split term, as in "up to 5"; empty if the model has no split. */
  String period(int coefficient) {
    String suffix =
        model.term(coefficient).substring(column(coefficient).source().toString().length());
    return suffix.isEmpty() ? "" : suffix.substring(1, suffix.length() - 1);
  }

  /**
   * Evaluates a coefficient's column with treatments held at the given values, in each row of the
   * longest follow-up. The column must read nothing but these treatments.
   */
  double[] columnUnder(Map<String, Double> treatments, int coefficient) {
    Quantity column = column(coefficient);
    Frame frame = new Program(List.of(column), Set.of(), Set.of()).newFrame();
    frame.begin(context.panel(), new int[] {0});
    double[] values = new double[maxRowsPerSubject];
    for (int row = 0; row < maxRowsPerSubject; row++) {
      treatments.forEach(
          (name, value) -> {
            if (column.columns().contains(name)) {
              frame.set(name, new double[] {value});
            }
          });
      values[row] = frame.get(column)[0];
      frame.advance();
    }
    return values;
  }
}
