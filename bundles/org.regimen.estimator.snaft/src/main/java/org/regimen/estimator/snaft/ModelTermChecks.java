package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.List;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.model.Restriction;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Design;

/** Checks whether a model's terms read the current treatment or include the planned end. */
final class ModelTermChecks {
  private ModelTermChecks() {}

  /** Reports an error if quantities that must precede a row's treatment read it. */
  static void requireBeforeTreatment(
      SnaftFollowUp followUp, List<Quantity> quantities, Findings findings) {
    String treatment = followUp.treatmentName();
    for (Quantity quantity : quantities) {
      if (quantity.currentColumns(false).contains(treatment)
          || quantity.currentColumns(true).contains(treatment)) {
        findings.error(
            quantity.source().origin(),
            "'%s' reads the row's own treatment, and only what came before it may stand here."
                .formatted(quantity.source()),
            "Remove it, or write lag(" + treatment + ") for the treatment in the row before.");
      }
    }
  }

  /** Whether the planned end differs among some rows. */
  static boolean plannedEndVaries(Cohort cohort, int[] rows) {
    Range range = Range.of(Rows.select(cohort.plannedEnd(), rows));
    return range.least() < range.greatest();
  }

  /** Whether the planned end is a linear combination of a model's terms, however it is spelt. */
  static boolean includesPlannedEnd(Model model, Cohort cohort, int[] candidates) {
    Panel panel = cohort.panel();
    int[] rows = Restriction.of(model, panel).fitted(candidates);
    if (rows.length == 0) {
      return false;
    }
    double[][] terms = panel.values(new ModelTerms(model.terms(), panel, rows).columns());
    double[][] columns = Arrays.copyOf(terms, terms.length + 1);
    columns[terms.length] = cohort.plannedEnd();
    return Design.of(columns, rows, true).dependence(columns.length).isPresent();
  }
}
