package org.regimen.weights;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.Leaks;
import org.regimen.formula.Formula;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * The data and settings that an analysis's weight models share, with queries about the columns that
 * a model reads.
 *
 * @param panel the cohort's panel, perhaps with columns marked as categorical
 * @param samplingWeights each row's sampling weight, which multiplies its count when a model is
 *     fitted
 * @param marginal whether the weights serve a marginal curve, so that numerators keep only their
 *     terms in time
 */
record WeightModelContext(
    Cohort cohort, Panel panel, double[] samplingWeights, boolean marginal, Findings findings) {

  /**
   * Prepares a logistic model of a 0/1 response. Data that contradict the model's {@code otherwise}
   * value are an error.
   */
  BinaryModel logistic(String name, Model written, int[] rows, double[] response) {
    BinaryModel model =
        new BinaryModel(
            name,
            written,
            panel,
            rows,
            response,
            family -> family.weighted(samplingWeights),
            Finding.Severity.ERROR,
            findings);
    Leaks.check(cohort, model.quantities(), findings);
    return model;
  }

  /** The values that a formula's terms are made from. */
  List<Quantity> inputs(Formula formula) {
    return formula.terms().stream()
        .flatMap(term -> ModelTerms.inputsOf(term, panel).stream())
        .toList();
  }

  /** Whether a model's terms read a time column. */
  boolean readsTime(Model model) {
    return readsTime(inputs(model.terms()));
  }

  boolean readsTime(List<Quantity> quantities) {
    return quantities.stream()
        .anyMatch(quantity -> !Collections.disjoint(quantity.columns(), cohort.timeColumns()));
  }

  /** Whether a column is neither a time nor a treatment. */
  boolean isCovariate(String column) {
    return !cohort.timeColumns().contains(column) && !cohort.treatments().contains(column);
  }

  /** The covariates that some quantities read at all. */
  Set<String> covariates(List<Quantity> quantities) {
    return quantities.stream()
        .flatMap(quantity -> quantity.columns().stream())
        .filter(this::isCovariate)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The covariates that some quantities read after entry, and that change within subjects. */
  List<String> timeVarying(List<Quantity> quantities) {
    return quantities.stream()
        .flatMap(quantity -> quantity.columnsAfterEntry().stream())
        .distinct()
        .filter(this::isCovariate)
        .filter(panel::varies)
        .toList();
  }
}
