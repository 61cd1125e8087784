package org.regimen.estimator.gformula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.Leaks;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * Checks that whatever a model or strategy reads will exist, in a simulated history, when it is
 * read.
 */
final class SimulationInputChecks {
  private final Cohort cohort;
  private final Panel panel;
  private final List<String> drawn;
  private final Findings findings;
  private final Map<String, Boolean> varies = new HashMap<>();

  /** Takes the names of the modelled variables in the order in which they are drawn. */
  SimulationInputChecks(Cohort cohort, Panel panel, List<String> drawn, Findings findings) {
    this.cohort = cohort;
    this.panel = panel;
    this.drawn = drawn;
    this.findings = findings;
  }

  void covariate(SimulatedCovariate covariate) {
    List<Quantity> quantities = covariate.covariateModel().quantities();
    available(quantities);
    inOrder(
        "model of '" + covariate.name() + "'",
        quantities,
        drawn.indexOf(covariate.name()),
        covariate.drawnAtEntry());
  }

  void strategy(Intervention intervention) {
    String reader = "strategy '" + intervention.strategy().name() + "'";
    available(intervention.quantities());
    boolean first = true;
    for (String treatment : intervention.treatments()) {
      int position = drawn.indexOf(treatment);
      if (position < 0) {
        intervention.checkAtEntryOnly(treatment, cohort, findings);
      } else {
        inOrder(reader, intervention.valuesOf(treatment), position + 1, false);
        inOrder(reader, first ? intervention.conditions() : List.of(), position + 1, false);
        first = false;
      }
    }
  }

  /** Every column read after entry must be simulated, or a time, or constant within subjects. */
  void available(List<Quantity> quantities) {
    Leaks.check(cohort, quantities, findings);
    for (Quantity quantity : quantities) {
      for (String column : quantity.columnsAfterEntry()) {
        boolean known =
            drawn.contains(column)
                || cohort.timeColumns().contains(column)
                || cohort.outcomeColumns().contains(column);
        if (!known
            && !cohort.treatments().contains(column)
            && varies.computeIfAbsent(column, panel::varies)) {
          findings.error(
              quantity.source().origin(),
              "'"
                  + column
                  + "' changes within subjects but has no model, so it cannot be simulated.",
              "Model it under covariates, compute it in data.derive, or use first("
                  + column
                  + ").");
        }
      }
    }
  }

  private void inOrder(String reader, List<Quantity> quantities, int ready, boolean firstRow) {
    for (Quantity quantity : quantities) {
      quantity.currentColumns(firstRow).stream()
          .filter(column -> drawn.indexOf(column) >= ready)
          .forEach(
              column ->
                  findings.error(
                      quantity.source().origin(),
                      "The "
                          + reader
                          + " reads '"
                          + column
                          + "' before it is drawn in the same row.",
                      "Use lag(" + column + "), or move it earlier under covariates."));
    }
  }
}
