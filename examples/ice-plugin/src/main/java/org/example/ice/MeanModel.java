package org.example.ice;

import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Sample;
import org.regimen.api.model.FractionalModel;
import org.regimen.api.model.Leaks;
import org.regimen.formula.Formula;

/** One regression of one interval, with its predictions for all who are then at risk. */
final class MeanModel {
  private final FractionalModel model;
  private final FractionalModel.Supposed untreated;
  private final FractionalModel.Supposed treated;

  /** For each row at risk, a mean had it been untreated and had it been treated. */
  record Means(double[] untreated, double[] treated) {
    static Means zero(int rows) {
      return new Means(new double[rows], new double[rows]);
    }
  }

  MeanModel(
      String name, Formula terms, int[] fitted, int[] atRisk, Cohort periods, Analysis analysis) {
    Findings findings = analysis.findings();
    String treatment = periods.treatments().get(0);
    model = new FractionalModel(name, terms, periods.panel(), fitted, findings);
    Leaks.check(periods, model.quantities(), findings);
    if (model.quantities().stream()
        .noneMatch(term -> term.currentColumns(false).contains(treatment))) {
      findings.error(
          terms.origin(),
          "No term reads '"
              + treatment
              + "' in the current row, so no strategy could have an effect there.",
          "Add it to the terms.");
    }
    untreated = model.suppose(treatment, 0, atRisk, findings);
    treated = model.suppose(treatment, 1, atRisk, findings);
  }

  Means fit(Sample sample, double[] response, double[] counts, Findings findings) {
    FractionalModel.Fitted fit = model.fit(sample, response, counts, findings);
    return new Means(fit.means(untreated), fit.means(treated));
  }
}
