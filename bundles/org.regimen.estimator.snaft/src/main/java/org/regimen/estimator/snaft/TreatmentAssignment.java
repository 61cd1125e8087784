package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.Leaks;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/** The rows at which a nested trial starts, and the model of who is treated in them. */
final class TreatmentAssignment {
  private static final String PLANNED_END = ".planned_end";
  private final int[] rows;
  private final double[] assigned;
  private final BinaryModel model;

  private TreatmentAssignment(int[] rows, double[] assigned, BinaryModel model) {
    this.rows = rows;
    this.assigned = assigned;
    this.model = model;
  }

  /**
   * Starts a nested trial in each row in which treatment is decided. Treatment is taken to be
   * randomised given the terms of the treatment model.
   */
  static TreatmentAssignment observational(
      Analysis analysis, SnaftFollowUp followUp, Findings findings) {
    Cohort cohort = followUp.cohort();
    int[] rows = trialStartRows(followUp, analysis.options().get(Snaft.INTENTION_TO_TREAT));
    Panel panel = cohort.panel().with(Column.ofNumbers(PLANNED_END, cohort.plannedEnd()));
    BinaryModel model =
        new BinaryModel(
            "treatment-denominator",
            treatmentModel(analysis, cohort, rows, findings),
            panel,
            rows,
            followUp.treatment(),
            Finding.Severity.ERROR,
            findings);
    Leaks.check(cohort, model.quantities(), findings);
    ModelTermChecks.requireBeforeTreatment(followUp, model.quantities(), findings);
    return new TreatmentAssignment(rows, followUp.treatment(), model);
  }

  /** One trial, from entry, in which everyone has the same chance of each arm. */
  static TreatmentAssignment randomised(
      Options options, SnaftFollowUp followUp, Findings findings) {
    Cohort cohort = followUp.cohort();
    int[] rows = cohort.rows(cohort::isFirst);
    double[] arm = arms(options, cohort, findings);
    Model intercept =
        Model.of(Formula.of(Expression.parse("1", options.origin(Snaft.INSTRUMENT)), Map.of()));
    return new TreatmentAssignment(
        rows,
        arm,
        new BinaryModel(
            "instrument", intercept, cohort.panel(), rows, arm, Finding.Severity.ERROR, findings));
  }

  /** The randomised arm in each row: 0 for the instrument's lower value, and 1 for the higher. */
  static double[] arms(Options options, Cohort cohort, Findings findings) {
    Panel panel = cohort.panel();
    Expression name =
        Expression.column(options.get(Snaft.INSTRUMENT), options.origin(Snaft.INSTRUMENT));
    Quantity instrument = panel.compile(name);
    Leaks.check(cohort, List.of(instrument), findings);
    double[] values = panel.requireFinite(instrument, cohort.rows(row -> true));
    int[] changed = cohort.rows(row -> !cohort.isFirst(row) && values[row] != values[row - 1]);
    if (changed.length > 0) {
      throw new InputException(
          panel.place(changed[0], name.toString()),
          "The instrument changes within a subject in " + panel.count(changed) + ".",
          "Name the arm to which the subject was randomised, not the treatment taken.");
    }
    double[] levels = Distinct.of(values);
    if (levels.length != 2) {
      throw name.fault(
          "The instrument must have two values, and '%s' has %s."
              .formatted(name, Integer.toString(levels.length)),
          "Keep two arms with data.eligible.");
    }
    return Arrays.stream(values).map(value -> value == levels[1] ? 1 : 0).toArray();
  }

  private static int[] trialStartRows(SnaftFollowUp followUp, boolean intention) {
    Cohort cohort = followUp.cohort();
    IntPredicate notUsing = row -> cohort.isFirst(row) || followUp.treatment()[row - 1] == 0;
    IntPredicate open =
        switch (cohort.pattern(followUp.treatmentName())) {
          case BASELINE -> cohort::isFirst;
          case INITIATION -> notUsing;
          case SWITCHING -> intention ? notUsing : row -> true;
        };
    return cohort.rows(open.and(followUp::startsBeforeEnd));
  }

  /**
   * Returns the treatment model. Whether an event counts depends on the planned end, so a planned
   * end that varies is added as a term. If the user gave {@code treatment_model}, a warning is
   * given instead.
   */
  private static Model treatmentModel(
      Analysis analysis, Cohort cohort, int[] rows, Findings findings) {
    Options options = analysis.options();
    Model model =
        options
            .find(Snaft.TREATMENT_MODEL)
            .or(() -> analysis.weighting().treatment().map(Weighting.Models::denominator))
            .orElseThrow(
                () ->
                    new InputException(
                        options.origin(),
                        "snaft needs a model of treatment.",
                        "Add treatment_model or weights.treatment, or in a randomised trial name the instrument."));
    if (options.isGiven(Snaft.COMMON_END)
        || !ModelTermChecks.plannedEndVaries(cohort, rows)
        || ModelTermChecks.includesPlannedEnd(model, cohort, rows)) {
      return model;
    }
    if (options.isGiven(Snaft.TREATMENT_MODEL)) {
      findings.warning(
          model.origin(),
          "The planned end differs between subjects and is not a term of treatment_model. If it predicts treatment, psi is biased.",
          "Add it to the formula.");
      return model;
    }
    findings.note(
        model.origin(),
        "The planned end differs between subjects, so the model of treatment has it as the term "
            + PLANNED_END
            + ".",
        "Set treatment_model to choose the terms yourself.");
    return model.withTerms(
        Formula.of(
            Expression.parse(model.terms() + " + " + PLANNED_END, model.origin()), Map.of()));
  }

  /** The ascending rows at which a trial starts. */
  int[] rows() {
    return rows;
  }

  /**
   * Returns A - p, the assignment minus its fitted probability, in each row that starts a trial.
   */
  double[] residuals(Sample sample, double[] counts, Result.Builder out) {
    double[] residuals = model.fit(sample, counts, out).probabilities();
    Arrays.setAll(residuals, row -> assigned[row] - residuals[row]);
    return residuals;
  }
}
