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
final class StepSolver implements Solver {
  private static final int CURVE_INTERVALS = 600;

  /**
   * Multiple roots or gaps that cover at most this fraction of the confidence interval are ordinary
   * for a step function, and draw a note rather than a warning.
   */
  private static final double RAGGED = 0.1;

  private final Analysis analysis;
  private final String term;
  private final Span search;
  private final List<Trial> trials;
  private final StepTest test;

  StepSolver(Analysis analysis, List<Trial> trials, StepTest test) {
    this.analysis = analysis;
    this.trials = trials;
    this.test = test;
    term = analysis.cohort().treatments().get(0);
    search = Span.search(analysis.options());
  }

  @Override
  public List<Parameter> solve(Sample sample, double[] residuals, Result.Builder out) {
    Steps steps = test.steps(sample, residuals);
    Report report = new Report(analysis, out);
    double psi = estimate(steps, report);
    if (!sample.isOriginal()) {
      return List.of(Parameter.withoutLimits(term, psi));
    }
    List<Span> accepted = steps.accepted(report.critical());
    tabulate(steps, accepted, report);
    if (!Double.isNaN(psi)) {
      report.artificialCensoring(
          trials, trials.stream().filter(trial -> trial.course().counted().contains(psi)).toList());
    }
    reviewRoots(steps.signChanges(), accepted.isEmpty() ? 0 : hull(accepted).width(), report);
    if (accepted.isEmpty()) {
      report.finding(
          true,
          "The test rejects every psi within the search, so there is no interval.",
          "Widen search. If U jumps across 0, event times are too coarse; record them more finely.");
      return List.of(Parameter.withoutLimits(term, psi));
    }
    Span hull = hull(accepted);
    reviewGaps(accepted, report);
    Parameter parameter =
        new Parameter(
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
  private double estimate(Steps steps, Report report) {
    if (!steps.hasRoot()) {
      report.noRoot();
      return Double.NaN;
    }
    List<Span> least = steps.least();
    Span step = least.get((least.size() - 1) / 2);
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

  private void tabulate(Steps steps, List<Span> accepted, Report report) {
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

  private static void reviewRoots(List<Span> changes, double intervalWidth, Report report) {
    if (changes.size() > 1) {
      Span hull = hull(changes);
      report.finding(
          hull.width() > RAGGED * intervalWidth,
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

  private static void reviewGaps(List<Span> accepted, Report report) {
    if (accepted.size() > 1) {
      double width = hull(accepted).width();
      double gaps = width - accepted.stream().mapToDouble(Span::width).sum();
      report.finding(
          gaps > RAGGED * width,
          "The accepted values of psi are "
              + accepted.size()
              + " separate ranges. The limits are their outer ends, and gaps make up "
              + Numbers.round(100 * gaps / width, 2)
              + "% of the interval.",
          "psi-ranges.csv lists them.");
    }
  }

  private static Span hull(List<Span> ascending) {
    return new Span(ascending.get(0).from(), ascending.get(ascending.size() - 1).to());
  }
}
