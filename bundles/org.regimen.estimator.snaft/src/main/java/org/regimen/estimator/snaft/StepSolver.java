package org.regimen.estimator.snaft;

import java.util.List;
import org.regimen.api.Analysis;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.Numbers;

/**
 * Finds the estimate and confidence limits of a single parameter from the exact step function of
 * its test statistic.
 */
final class StepSolver implements PsiSolver {
  private static final int CURVE_INTERVALS = 600;

  /**
   * Multiple roots or gaps that cover at most this fraction of the confidence interval are ordinary
   * for a step function, and draw a note rather than a warning.
   */
  private static final double TOLERATED_SHARE = 0.1;

  private final Analysis analysis;
  private final String term;
  private final PsiRange search;
  private final List<NestedTrial> trials;
  private final StepStatistic test;

  StepSolver(Analysis analysis, List<NestedTrial> trials, StepStatistic test) {
    this.analysis = analysis;
    this.trials = trials;
    this.test = test;
    term = analysis.cohort().treatments().get(0);
    search = PsiRange.search(analysis.options());
  }

  @Override
  public List<PsiEstimate> solve(Sample sample, double[] residuals, Result.Builder out) {
    ScoreStepFunction steps = test.steps(sample, residuals);
    GEstimationDiagnostics report = new GEstimationDiagnostics(analysis, out);
    double psi = estimate(steps, report);
    if (!sample.isOriginal()) {
      return List.of(PsiEstimate.withoutLimits(term, psi));
    }
    List<PsiRange> accepted = steps.accepted(report.critical());
    tabulate(steps, accepted, report);
    if (!Double.isNaN(psi)) {
      report.artificialCensoring(
          trials,
          trials.stream()
              .filter(trial -> trial.durations().uncensoredRange().contains(psi))
              .toList());
    }
    reviewRoots(steps.signChanges(), accepted.isEmpty() ? 0 : hull(accepted).width(), report);
    if (accepted.isEmpty()) {
      report.finding(
          true,
          "The test rejects every psi within the search, so there is no interval.",
          "Widen search. If U jumps across 0, event times are too coarse; record them more finely.");
      return List.of(PsiEstimate.withoutLimits(term, psi));
    }
    PsiRange hull = hull(accepted);
    reviewGaps(accepted, report);
    PsiEstimate parameter =
        new PsiEstimate(
            term,
            psi,
            hull.from() > search.from() ? hull.from() : Double.NaN,
            hull.to() < search.to() ? hull.to() : Double.NaN);
    report.openLimits(parameter);
    return List.of(parameter);
  }

  /**
   * Returns the midpoint of the step with the least statistic. It returns NaN if U has no root,
   * because the least statistic then only shows which bound of the search is nearer to one.
   */
  private double estimate(ScoreStepFunction steps, GEstimationDiagnostics report) {
    if (!steps.hasRoot()) {
      report.noRoot();
      return Double.NaN;
    }
    List<PsiRange> least = steps.least();
    PsiRange step = least.get((least.size() - 1) / 2);
    if (least.size() > 1) {
      report.finding(
          true,
          "The statistic is least on several separate steps; the estimate is on the middle one.",
          "psi-ranges.csv lists them.");
    }
    if (step.from() <= search.from() || step.to() >= search.to()) {
      report.finding(
          true,
          "The step with the least statistic reaches a bound of the search, so the estimate depends on that bound.",
          "Widen search.");
    }
    return step.middle();
  }

  private void tabulate(
      ScoreStepFunction steps, List<PsiRange> accepted, GEstimationDiagnostics report) {
    report.test("no effect", steps.statistic(steps.at(0)), 1);
    report.ranges("least", steps.least());
    report.ranges("sign-change", steps.signChanges());
    report.ranges("accepted", accepted);
    for (int k = 0; k <= CURVE_INTERVALS; k++) {
      double psi =
          search.clamp((search.from() * (CURVE_INTERVALS - k) + search.to() * k) / CURVE_INTERVALS);
      Score score = steps.at(psi);
      report.curve(term, psi, score.value(), steps.statistic(score), score.events());
    }
  }

  private static void reviewRoots(
      List<PsiRange> changes, double intervalWidth, GEstimationDiagnostics report) {
    if (changes.size() > 1) {
      PsiRange hull = hull(changes);
      report.finding(
          hull.width() > TOLERATED_SHARE * intervalWidth,
          "The estimating function changes sign "
              + changes.size()
              + " times, from psi = "
              + Numbers.round(hull.from(), 4)
              + " to "
              + Numbers.round(hull.to(), 4)
              + ".",
          "Each is a solution; psi-ranges.csv lists them.");
    }
  }

  private static void reviewGaps(List<PsiRange> accepted, GEstimationDiagnostics report) {
    if (accepted.size() > 1) {
      double width = hull(accepted).width();
      double gaps = width - accepted.stream().mapToDouble(PsiRange::width).sum();
      report.finding(
          gaps > TOLERATED_SHARE * width,
          "The accepted values of psi are "
              + accepted.size()
              + " separate ranges. The limits are their outer ends, and gaps make up "
              + Numbers.round(100 * gaps / width, 2)
              + "% of the interval.",
          "psi-ranges.csv lists them.");
    }
  }

  private static PsiRange hull(List<PsiRange> ascending) {
    return new PsiRange(ascending.get(0).from(), ascending.get(ascending.size() - 1).to());
  }
}
