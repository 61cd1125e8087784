package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.Leaks;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * The inverse probability of censoring weights W(k) of g-estimation. One model covers all follow-up
 * that ends early without the outcome, whether by loss or by a competing event.
 */
final class SnaftCensoringWeights {
  /** A weight above this draws a warning, because a few subjects may then decide the result. */
  private static final double LARGE_WEIGHT = 20;

  /** The largest share of subjects who may leave part-way through one period without a warning. */
  private static final double LEAVING_TOLERATED = 0.02;

  private final SnaftFollowUp followUp;
  private final double[] lost;
  private final Optional<BinaryModel> model;
  private final String origin;

  private SnaftCensoringWeights(
      SnaftFollowUp followUp, double[] lost, Optional<BinaryModel> model, String origin) {
    this.followUp = followUp;
    this.lost = lost;
    this.model = model;
    this.origin = origin;
  }

  /** The study's models of censoring. */
  static Optional<Weighting.Models> models(Analysis analysis) {
    List<Weighting.Cause> causes = analysis.weighting().censoring();
    if (causes.stream().anyMatch(cause -> cause.event().isPresent())) {
      throw new InputException(
          causes.get(0).denominator().origin(),
          "snaft weights for all loss and competing events with one model, so it takes no causes.",
          "In this analysis, give weights.censoring a denominator and causes: none.");
    }
    return causes.stream().findFirst().map(cause -> cause);
  }

  static SnaftCensoringWeights of(Analysis analysis, SnaftFollowUp followUp, Findings findings) {
    Cohort cohort = followUp.cohort();
    requireMarked(followUp, findings);
    Weighting.Timing timing = analysis.weighting().timing().orElseGet(() -> inferTiming(followUp));
    boolean before = timing == Weighting.Timing.BEFORE_OUTCOME;
    int[] exposed =
        cohort.rows(
            row ->
                before
                    ? followUp.startsBeforeEnd(row)
                    : followUp.stop(row) < followUp.end(row) && cohort.outcome()[row] != 1);
    int[] losses =
        Rows.among(exposed, row -> isMarked(followUp, row) || isEndedEarly(followUp, row));
    double[] lost = new double[cohort.stop().length];
    Arrays.stream(losses).forEach(row -> lost[row] = 1);
    Optional<Weighting.Models> models = models(analysis);
    String origin =
        models.map(found -> found.denominator().origin()).orElse(analysis.options().origin());
    if (models.isPresent()) {
      reviewTiming(analysis, followUp, timing, origin, findings);
    }
    if (losses.length == 0) {
      models.ifPresent(
          unused ->
              findings.note(
                  origin,
                  "Nobody leaves before the end of study without the outcome, so no censoring model is fitted.",
                  ""));
      return new SnaftCensoringWeights(followUp, lost, Optional.empty(), origin);
    }
    Weighting.Models given = models.orElseThrow(() -> unweighted(cohort.panel(), losses));
    reviewModels(analysis, cohort, given, exposed, findings);
    if (cohort.hasCompeting()) {
      reviewShortRows(followUp, losses, origin, findings);
    }
    BinaryModel model =
        new BinaryModel(
            "censoring-denominator",
            given.denominator(),
            cohort.panel(),
            exposed,
            lost,
            Finding.Severity.ERROR,
            findings);
    Leaks.check(cohort, model.quantities(), findings);
    return new SnaftCensoringWeights(followUp, lost, Optional.of(model), origin);
  }

  private static Weighting.Timing inferTiming(SnaftFollowUp followUp) {
    Cohort cohort = followUp.cohort();
    int[] unseen =
        cohort.rows(row -> isMarked(followUp, row) && Double.isNaN(cohort.outcome()[row]));
    return unseen.length > 0 ? Weighting.Timing.BEFORE_OUTCOME : Weighting.Timing.AFTER_OUTCOME;
  }

  private static InputException unweighted(Panel panel, int[] losses) {
    return new InputException(
        panel.place(losses[0]),
        "Follow-up ends early, without the outcome, in "
            + panel.count(losses)
            + ", and there is no model of that.",
        "Add weights.censoring.denominator; write 1 if leaving is unrelated to everything.");
  }

  private static boolean isMarked(SnaftFollowUp followUp, int row) {
    Cohort cohort = followUp.cohort();
    return (cohort.censoring()[row] == 1 || cohort.competing()[row] == 1)
        && followUp.stop(row) <= followUp.end(row);
  }

  /** Whether a subject reaches a planned end that comes before the common one. */
  private static boolean isEndedEarly(SnaftFollowUp followUp, int row) {
    Cohort cohort = followUp.cohort();
    return cohort.stop()[row] >= cohort.plannedEnd()[row]
        && followUp.stop(row) < followUp.end(row)
        && cohort.outcome()[row] != 1;
  }

  private static void requireMarked(SnaftFollowUp followUp, Findings findings) {
    Cohort cohort = followUp.cohort();
    IntPredicate early =
        row ->
            cohort.stop()[row] < cohort.plannedEnd()[row] && followUp.stop(row) < followUp.end(row);
    IntPredicate unseen =
        row -> Double.isNaN(cohort.outcome()[row]) && followUp.stop(row) <= followUp.end(row);
    int[] unmarked =
        cohort.rows(
            early
                .or(unseen)
                .and(followUp::isLast)
                .and(row -> cohort.outcome()[row] != 1 && !isMarked(followUp, row)));
    if (unmarked.length > 0) {
      findings.error(
          cohort.panel().place(unmarked[0]),
          "The outcome is not known up to the planned end, and no reason is marked, in "
              + cohort.panel().count(unmarked)
              + ".",
          "Mark them in data.censoring or data.competing, or correct data.planned_end.");
    }
  }

  private static void reviewTiming(
      Analysis analysis,
      SnaftFollowUp followUp,
      Weighting.Timing timing,
      String origin,
      Findings findings) {
    Cohort cohort = followUp.cohort();
    boolean before = timing == Weighting.Timing.BEFORE_OUTCOME;
    if (analysis.weighting().timing().isEmpty()) {
      findings.note(
          origin,
          "The timing of censoring is taken to be %s, because the outcome is %s in censored rows."
              .formatted(Option.spell(timing), before ? "empty" : "filled in"),
          "Set weights.censoring.timing to state it.");
    }
    int[] against =
        cohort.rows(
            row ->
                cohort.censoring()[row] == 1
                    && isMarked(followUp, row)
                    && Double.isNaN(cohort.outcome()[row]) != before);
    if (against.length > 0) {
      findings.warning(
          cohort.panel().place(against[0]),
          "Censoring is %s, but the outcome is %s in censored rows, so the weights are off by one row: %s."
              .formatted(
                  Option.spell(timing),
                  before ? "filled in" : "empty",
                  cohort.panel().count(against)),
          "Leave the outcome empty exactly where it was not seen, and set weights.censoring.timing to match.");
    }
    if (before && cohort.rows(row -> isEndedEarly(followUp, row)).length > 0) {
      findings.error(
          analysis.options().origin(Snaft.COMMON_END),
          "A planned end comes after its row's outcome, so one model cannot hold it together with before-outcome censoring.",
          "Remove common_end, or end each lost subject with the last row whose outcome was seen.");
    }
  }

  private static void reviewModels(
      Analysis analysis, Cohort cohort, Weighting.Models models, int[] exposed, Findings findings) {
    String origin = models.denominator().origin();
    if (models.numerator().isPresent()) {
      findings.note(
          origin,
          "snaft's censoring weights are not stabilised, so the numerator is not used.",
          "");
    }
    if (!analysis.weighting().truncation().isEmpty()) {
      findings.warning(
          origin,
          "snaft does not truncate its censoring weights.",
          "Write truncate: none under this analysis's weights.");
    }
    if (analysis.options().isGiven(Snaft.COMMON_END)
        && ModelTermChecks.plannedEndVaries(cohort, exposed)
        && ModelTermChecks.includesPlannedEnd(models.denominator(), cohort, exposed)) {
      findings.error(
          origin,
          "With common_end the censoring model may not hold the planned end: given that, some subjects have no chance of staying.",
          "Remove the term.");
    }
  }

  /**
   * Warns if many subjects leave between visits, because a pooled model puts each loss at one end
   * of a whole row. The engine checks this for loss to follow-up only, and here competing events
   * count as loss too.
   */
  private static void reviewShortRows(
      SnaftFollowUp followUp, int[] losses, String origin, Findings findings) {
    Cohort cohort = followUp.cohort();
    Map<Double, Double> shortest = new HashMap<>();
    for (int row : cohort.rows(row -> !cohort.endsInEvent(row) && !isMarked(followUp, row))) {
      shortest.merge(followUp.start(row), followUp.stop(row), Math::min);
    }
    int[] cutShort =
        Rows.among(
            losses,
            row ->
                followUp.stop(row)
                    < shortest.getOrDefault(followUp.start(row), Double.NEGATIVE_INFINITY));
    long most =
        Arrays.stream(cutShort)
            .boxed()
            .collect(Collectors.groupingBy(followUp::start, Collectors.counting()))
            .values()
            .stream()
            .mapToLong(n -> n)
            .max()
            .orElse(0);
    if (most > LEAVING_TOLERATED * cohort.panel().subjects()) {
      findings.warning(
          origin,
          "Subjects leave between visits in "
              + cohort.panel().count(cutShort)
              + ", but the weights change only from row to row. They are approximate unless few leave in any one row.",
          "Give a shorter data.grid; for one row a subject, a shorter data.interval.");
    }
  }

  /** Whether anyone is lost. */
  boolean hasLosses() {
    return model.isPresent();
  }

  /**
   * Returns W(k), the inverse probability of remaining uncensored through row k and all later rows.
   * It is 0 in every row of a subject who is lost.
   */
  double[] weights(Sample sample, double[] counts, Result.Builder out) {
    if (model.isEmpty()) {
      return Rows.filled(lost.length, 1);
    }
    double[] leaving = model.get().fit(sample, counts, out).probabilities();
    double[] weights = new double[lost.length];
    Panel panel = followUp.panel();
    for (int subject = 0; subject < panel.subjects(); subject++) {
      int last = followUp.lastRow(subject);
      double weight = 1;
      for (int row = last;
          lost[last] == 0 && counts[last] > 0 && row >= panel.firstRow(subject);
          row--) {
        weight /= Double.isNaN(leaving[row]) ? 1 : 1 - leaving[row];
        weights[row] = weight;
      }
    }
    if (sample.isOriginal()) {
      describe(weights, out.findings());
    }
    return weights;
  }

  private void describe(double[] weights, Findings findings) {
    double largest = Range.of(weights).greatest();
    String what =
        "%s of %s subjects leave early without the outcome. The largest weight that makes up for them is %s."
            .formatted(
                Numbers.format(Arrays.stream(lost).sum()),
                Numbers.format(followUp.panel().subjects()),
                Numbers.round(largest, 3));
    findings.add(
        largest > LARGE_WEIGHT
            ? Finding.warning(
                origin,
                what,
                "A few subjects may decide the result. Shorten follow-up with cut_at.")
            : Finding.note(origin, what, ""));
  }
}
