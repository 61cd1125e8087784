package org.regimen.estimator.gformula;

import java.util.Arrays;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/**
 * A time-varying covariate or treatment that is simulated, with its model.
 *
 * @param value its column
 * @param drawnAtEntry whether it is drawn in the first row too
 * @param levels the values of a categorical variable; none for any other
 */
record SimulatedCovariate(
    String name,
    Quantity value,
    CovariateModel covariateModel,
    boolean drawnAtEntry,
    double[] levels) {

  /** The fewest rows that justify a warning. In fewer, a covariate may stay unchanged by chance. */
  private static final int ENOUGH_ROWS = 20;

  static SimulatedCovariate of(
      String name, Options keys, Cohort cohort, Panel panel, Findings findings) {
    Quantity value = panel.compile(Expression.column(name, keys.origin()));
    boolean drawnAtEntry =
        keys.get(CovariateOptions.FIRST_ROW) == CovariateOptions.FirstRow.MODELLED;
    if (drawnAtEntry && !cohort.treatments().contains(name)) {
      throw new InputException(
          keys.origin(CovariateOptions.FIRST_ROW),
          "Only a treatment can be modelled in the first row, and '" + name + "' is not one.",
          "Remove first_row.");
    }
    CovariateOptions.Kind kind = keys.get(CovariateOptions.KIND);
    if ((kind == CovariateOptions.Kind.TRUNCATED_NORMAL)
        != (keys.isGiven(CovariateOptions.LOWER) || keys.isGiven(CovariateOptions.UPPER))) {
      throw new InputException(
          keys.origin(),
          "For '"
              + name
              + "', lower and upper go with kind: truncated-normal, which needs at least one.",
          "Change the kind or the bounds.");
    }
    if (cohort.treatments().contains(name)) {
      checkPattern(name, keys, cohort.pattern(name), findings);
    } else {
      checkObservedChanges(name, keys, cohort, panel.values(value), findings);
    }
    boolean categorical = kind == CovariateOptions.Kind.CATEGORICAL;
    CovariateResponse response =
        new CovariateResponse(
            name,
            categorical ? value : value.requireNumbers(),
            keys,
            panel,
            cohort.rows(row -> drawnAtEntry || !cohort.isFirst(row)),
            findings);
    CovariateModel covariateModel =
        switch (kind) {
          case BINARY, ABSORBING ->
              new BinaryCovariateModel(response, kind == CovariateOptions.Kind.ABSORBING);
          case NORMAL, TRUNCATED_NORMAL -> new NormalCovariateModel(response);
          case CATEGORICAL -> new CategoricalCovariateModel(response);
          case ZERO_INFLATED_LOGNORMAL -> new ZeroInflatedCovariateModel(response);
        };
    double[] levels = categorical ? Distinct.of(response.values()) : new double[0];
    return new SimulatedCovariate(name, value, covariateModel, drawnAtEntry, levels);
  }

  private static void checkPattern(
      String name, Options keys, Cohort.TreatmentPattern pattern, Findings findings) {
    if (keys.get(CovariateOptions.TERMS).where().isPresent()) {
      return;
    }
    if (pattern == Cohort.TreatmentPattern.BASELINE) {
      findings.warning(
          keys.origin(),
          "The treatment '"
              + name
              + "' is fixed at entry in the data, but its model draws it anew in every row.",
          "Remove it from covariates, and it will keep its first value.");
    } else if (pattern == Cohort.TreatmentPattern.INITIATION
        && keys.get(CovariateOptions.KIND) != CovariateOptions.Kind.ABSORBING) {
      findings.warning(
          keys.origin(),
          "Nobody in the data stops the treatment '"
              + name
              + "', but its model lets simulated people stop.",
          "Use kind: absorbing.");
    }
  }

  /**
   * Warns if a covariate never changes in the data, or never returns from 1 to 0, although its
   * model allows that.
   */
  private static void checkObservedChanges(
      String name, Options keys, Cohort cohort, double[] values, Findings findings) {
    if (keys.get(CovariateOptions.TERMS).where().isPresent()) {
      return;
    }
    int[] later = cohort.rows(row -> !cohort.isFirst(row));
    int[] afterOne = Rows.among(later, row -> values[row - 1] == 1);
    if (later.length >= ENOUGH_ROWS
        && Arrays.stream(later).allMatch(row -> values[row] == values[row - 1])) {
      findings.warning(
          keys.origin(),
          "'"
              + name
              + "' never changes within a subject in the data, but its model draws it anew in every row.",
          "Remove it from covariates, and it will keep its first value.");
    } else if (keys.get(CovariateOptions.KIND) == CovariateOptions.Kind.BINARY
        && afterOne.length >= ENOUGH_ROWS
        && Arrays.stream(afterOne).allMatch(row -> values[row] == 1)) {
      findings.warning(
          keys.origin(),
          "'" + name + "' never goes back from 1 to 0 in the data, but its model lets it.",
          "Use kind: absorbing.");
    }
  }
}
