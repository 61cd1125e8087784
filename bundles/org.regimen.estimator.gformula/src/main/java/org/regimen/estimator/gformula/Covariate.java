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
record Covariate(String name, Quantity value, Law law, boolean drawnAtEntry, double[] levels) {

  /** The fewest rows that justify a warning. In fewer, a covariate may stay unchanged by chance. */
  private static final int ENOUGH_ROWS = 20;

  static Covariate of(String name, Options keys, Cohort cohort, Panel panel, Findings findings) {
    Quantity value = panel.compile(Expression.column(name, keys.origin()));
    boolean drawnAtEntry = keys.get(CovariateKeys.FIRST_ROW) == CovariateKeys.FirstRow.MODELLED;
    if (drawnAtEntry && !cohort.treatments().contains(name)) {
      throw new InputException(
          keys.origin(CovariateKeys.FIRST_ROW),
          "Only a treatment can be modelled in the first row, and '" + name + "' is not one.",
          "Remove first_row.");
    }
    CovariateKeys.Kind kind = keys.get(CovariateKeys.KIND);
    if ((kind == CovariateKeys.Kind.TRUNCATED_NORMAL)
        != (keys.isGiven(CovariateKeys.LOWER) || keys.isGiven(CovariateKeys.UPPER))) {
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
      checkCourse(name, keys, cohort, panel.values(value), findings);
    }
    boolean categorical = kind == CovariateKeys.Kind.CATEGORICAL;
    Response response =
        new Response(
            name,
            categorical ? value : value.requireNumbers(),
            keys,
            panel,
            cohort.rows(row -> drawnAtEntry || !cohort.isFirst(row)),
            findings);
    Law law =
        switch (kind) {
          case BINARY, ABSORBING -> new BinaryLaw(response, kind == CovariateKeys.Kind.ABSORBING);
          case NORMAL, TRUNCATED_NORMAL -> new NormalLaw(response);
          case CATEGORICAL -> new CategoricalLaw(response);
          case ZERO_INFLATED_LOGNORMAL -> new ZeroInflatedLaw(response);
        };
    double[] levels = categorical ? Distinct.of(response.values()) : new double[0];
    return new Covariate(name, value, law, drawnAtEntry, levels);
  }

  private static void checkPattern(
      String name, Options keys, Cohort.TreatmentPattern pattern, Findings findings) {
    if (keys.get(CovariateKeys.TERMS).where().isPresent()) {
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
        && keys.get(CovariateKeys.KIND) != CovariateKeys.Kind.ABSORBING) {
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
  private static void checkCourse(
      String name, Options keys, Cohort cohort, double[] values, Findings findings) {
    if (keys.get(CovariateKeys.TERMS).where().isPresent()) {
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
    } else if (keys.get(CovariateKeys.KIND) == CovariateKeys.Kind.BINARY
        && afterOne.length >= ENOUGH_ROWS
        && Arrays.stream(afterOne).allMatch(row -> values[row] == 1)) {
      findings.warning(
          keys.origin(),
          "'" + name + "' never goes back from 1 to 0 in the data, but its model lets it.",
          "Use kind: absorbing.");
    }
  }
}
