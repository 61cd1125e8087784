package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.InputException;

/**
 * One g-estimation of psi for a given maximum length of follow-up: its treatment model, censoring
 * weights and solver.
 */
final class GEstimation {
  private final SnaftFollowUp followUp;
  private final SnaftCensoringWeights losses;
  private final Optional<TreatmentAssignment> assignment;
  private final PsiSolver solver;

  /**
   * The result of g-estimation in one sample.
   *
   * @param weights the censoring weight W(k) of each row
   */
  record Solution(List<PsiEstimate> parameters, double[] weights) {}

  GEstimation(Analysis analysis, Cohort cohort, double longest, Findings findings) {
    Options options = analysis.options();
    followUp = new SnaftFollowUp(cohort, options, longest);
    Optional<SnaftCensoringWeights> attempt =
        findings.attempt(() -> SnaftCensoringWeights.of(analysis, followUp, findings));
    if (usesLogRank(options)) {
      losses = findings.require(attempt);
      assignment = Optional.empty();
      solver = logRank(analysis, findings);
    } else {
      TreatmentAssignment found =
          options.isGiven(Snaft.INSTRUMENT)
              ? TreatmentAssignment.randomised(options, followUp, findings)
              : TreatmentAssignment.observational(analysis, followUp, findings);
      assignment = Optional.of(found);
      solver = score(analysis, found.rows(), findings);
      losses = findings.require(attempt);
    }
  }

  private static boolean usesLogRank(Options options) {
    return options.isGiven(Snaft.INSTRUMENT)
        && options.get(Snaft.INSTRUMENT_TEST) == Snaft.InstrumentTest.LOG_RANK;
  }

  /** The name of the test whose inversion gives the limits. */
  static String method(Options options) {
    return usesLogRank(options) ? "log-rank-test" : "score-test";
  }

  private PsiSolver logRank(Analysis analysis, Findings findings) {
    Options options = analysis.options();
    Cohort cohort = followUp.cohort();
    double[] arms = TreatmentAssignment.arms(options, cohort, findings);
    if (losses.hasLosses() || options.isGiven(Snaft.MODIFIERS)) {
      throw new InputException(
          options.origin(Snaft.INSTRUMENT),
          "The log-rank test takes neither censoring weights nor modifiers.",
          "Set instrument_test: score.");
    }
    List<NestedTrial> trials =
        NestedTrial.withEvents(followUp, cohort.rows(cohort::isFirst), options);
    return new StepSolver(analysis, trials, new LogRankStatistic(followUp, trials, arms, options));
  }

  private PsiSolver score(Analysis analysis, int[] starts, Findings findings) {
    Options options = analysis.options();
    List<NestedTrial> trials = NestedTrial.withEvents(followUp, starts, options);
    if (options.isGiven(Snaft.MODIFIERS)) {
      EffectModifiers modifiers = new EffectModifiers(options, followUp, starts, findings);
      if (modifiers.size() > 1) {
        return new JointSolver(analysis, followUp, modifiers, trials);
      }
    }
    return new StepSolver(
        analysis,
        trials,
        new ScoreStatistic(trials, followUp.panel().subjects(), PsiRange.search(options)));
  }

  SnaftFollowUp followUp() {
    return followUp;
  }

  Solution solve(Sample sample, Result.Builder out) {
    double[] counts = sample.rowCounts(followUp.panel());
    double[] residuals =
        assignment
            .map(model -> model.residuals(sample, counts, out))
            .orElseGet(() -> new double[counts.length]);
    double[] weights = losses.weights(sample, counts, out);
    Arrays.setAll(residuals, row -> residuals[row] * weights[row]);
    return new Solution(solver.solve(sample, residuals, out), weights);
  }
}
