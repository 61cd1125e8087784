package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.List;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/** Checks that the study's roles and keys are ones that g-estimation can work with. */
final class SnaftRequirements {
  /** Beyond this, exp(psi) swamps every other term of H. */
  private static final double WIDEST_SEARCH = 20;

  private final Cohort cohort;
  private final Options options;
  private final Findings findings;

  private SnaftRequirements(Analysis analysis) {
    cohort = analysis.cohort();
    options = analysis.options();
    findings = analysis.findings();
  }

  /** Reports every fault, and stops if there is one. */
  static void check(Analysis analysis) {
    SnaftRequirements requirements = new SnaftRequirements(analysis);
    requirements.roles();
    requirements.numbers();
    requirements.combinations();
    analysis.findings().stopIfErrors();
  }

  private void roles() {
    String origin = options.origin();
    if (cohort.outcomeType() != Cohort.OutcomeType.EVENT) {
      findings.error(
          origin,
          "snaft needs the time to an event, and the outcome is a final one.",
          "Use the g-formula.");
    }
    if (Arrays.stream(cohort.plannedEnd()).anyMatch(Double::isInfinite)) {
      findings.error(
          origin,
          "snaft needs each subject's planned end of study.",
          "Add data.planned_end: the time at which follow-up would have ended, as known at entry.");
    }
    if (cohort.treatments().size() > 1) {
      findings.error(
          origin,
          "snaft takes one treatment, and the study names several.",
          "Name one in data.treatment.");
    }
    findings.attempt(() -> requireBinaryTreatment(origin));
    if (!cohort.hasRowPerSubject() && (cohort.stopColumn().isEmpty() || hasEqualRows())) {
      findings.warning(
          origin,
          "Rows are whole periods, so every event is put at the end of its period. Unless periods are short beside survival times, that biases psi.",
          "Give data.start and data.stop, with the time of the event as its row's stop.");
    }
  }

  private boolean hasEqualRows() {
    double[] start = cohort.start();
    double[] stop = cohort.stop();
    double length = stop[0] - start[0];
    return cohort.rows(row -> Math.abs(stop[row] - start[row] - length) > 1e-6 * length).length
        == 0;
  }

  private double[] requireBinaryTreatment(String origin) {
    Panel panel = cohort.panel();
    String name = cohort.treatments().get(0);
    Quantity treatment = panel.compile(Expression.column(name, origin)).requireNumbers();
    double[] values = panel.requireFinite(treatment, cohort.rows(row -> true));
    int[] other = cohort.rows(row -> values[row] != 0 && values[row] != 1);
    if (other.length > 0) {
      throw new InputException(
          panel.place(other[0], name),
          "snaft needs a treatment of 0 and 1, and it has other values in "
              + panel.count(other)
              + ".",
          "Derive a 0/1 column, and name it in data.treatment.");
    }
    return values;
  }

  private void numbers() {
    List<Double> search = options.get(Snaft.SEARCH);
    if (search.size() != 2
        || search.get(0) >= search.get(1)
        || search.stream().anyMatch(bound -> Math.abs(bound) > WIDEST_SEARCH)) {
      findings.error(
          options.origin(Snaft.SEARCH),
          "search needs two numbers from -20 to 20, the lower first.",
          "Write it as in [-3, 3].");
    }
    if (options.find(Snaft.TRIAL_LENGTH).orElse(1.0) <= 0) {
      findings.error(
          options.origin(Snaft.TRIAL_LENGTH),
          "trial_length must be above 0.",
          "Give it in the data's own unit of time.");
    }
    if (options.get(Snaft.MAX_FOLLOW_UP).stream().anyMatch(length -> length <= 0)) {
      findings.error(
          options.origin(Snaft.MAX_FOLLOW_UP),
          "Each max_follow_up must be above 0.",
          "Give them in the data's own unit of time.");
    }
    options.find(Snaft.COMMON_END).ifPresent(this::commonEnd);
  }

  private void commonEnd(double end) {
    double entry = Range.of(Rows.select(cohort.start(), cohort.rows(cohort::isFirst))).greatest();
    double last = Range.of(cohort.stop()).greatest();
    if (end <= entry || end > last) {
      findings.error(
          options.origin(Snaft.COMMON_END),
          "common_end must lie in (%s, %s]: after everyone's entry, and where someone is still followed."
              .formatted(Numbers.format(entry), Numbers.format(last)),
          "Choose a time that a fair share of subjects could reach.");
    }
  }

  private void combinations() {
    boolean intention = options.get(Snaft.INTENTION_TO_TREAT);
    if (options.isGiven(Snaft.INSTRUMENT)) {
      String reason = "with instrument, which compares the randomised arms once.";
      refuseIf(options.isGiven(Snaft.TREATMENT_MODEL), Snaft.TREATMENT_MODEL, reason);
      refuseIf(options.isGiven(Snaft.TRIAL_LENGTH), Snaft.TRIAL_LENGTH, reason);
      refuseIf(intention, Snaft.INTENTION_TO_TREAT, reason);
    } else {
      refuseIf(
          options.isGiven(Snaft.INSTRUMENT_TEST), Snaft.INSTRUMENT_TEST, "without instrument.");
    }
    refuseIf(
        options.get(Snaft.HAZARD_RATIO) && (intention || options.isGiven(Snaft.MODIFIERS)),
        Snaft.HAZARD_RATIO,
        "with modifiers or intention_to_treat, under which no one time ratio compares always with never treating.");
    if (intention
        && !options.isGiven(Snaft.TRIAL_LENGTH)
        && cohort.pattern(cohort.treatments().get(0)) != Cohort.TreatmentPattern.BASELINE) {
      findings.warning(
          options.origin(Snaft.INTENTION_TO_TREAT),
          "The nested trials differ in length, and so in adherence; psi mixes their intention-to-treat effects.",
          "Set trial_length.");
    }
  }

  private void refuseIf(boolean clash, Option<?> option, String reason) {
    if (clash) {
      findings.error(
          options.origin(option), option.key() + " cannot be used " + reason, "Remove it.");
    }
  }
}
