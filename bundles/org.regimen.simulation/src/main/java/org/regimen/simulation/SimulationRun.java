package org.regimen.simulation;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.data.InputException;
import org.regimen.engine.RunResults;
import org.regimen.engine.comparison.PairVerdict;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.engine.plan.StudyPlan;

/**
 * The estimates, verdicts and problems of a study on one simulated cohort.
 *
 * @param run the run's number, from 1
 * @param verdicts the verdict on each pair of analyses; empty if they had to be run one by one
 * @param failed the analyses that gave nothing
 * @param crashed whether an estimator's code failed, if only in a replicate
 */
record SimulationRun(
    int run,
    Map<EvaluationTarget, EstimateRow> rows,
    Map<DisagreementRates.Pair, PairVerdict.Kind> verdicts,
    Set<String> failed,
    List<RunProblem> problems,
    boolean crashed) {

  /**
   * Runs the analyses together. If that fails, it runs them one by one, so that one analysis's
   * failure does not lose the others' estimates.
   */
  static SimulationRun of(
      int run,
      List<String> analyses,
      Function<List<String>, StudyPlan> check,
      Function<StudyPlan, RunResults> estimate) {
    SimulationRun together = attempt(run, analyses, check, estimate);
    if (together.failed().isEmpty() || analyses.size() == 1) {
      return together;
    }
    Map<EvaluationTarget, EstimateRow> rows = new LinkedHashMap<>();
    Set<String> failed = new HashSet<>();
    Set<RunProblem> problems = new LinkedHashSet<>();
    boolean crashed = false;
    for (String analysis : analyses) {
      SimulationRun alone = attempt(run, List.of(analysis), check, estimate);
      crashed |= alone.crashed();
      rows.putAll(alone.rows());
      failed.addAll(alone.failed());
      problems.addAll(alone.problems());
    }
    return new SimulationRun(run, rows, Map.of(), failed, List.copyOf(problems), crashed);
  }

  private static SimulationRun attempt(
      int run,
      List<String> analyses,
      Function<List<String>, StudyPlan> check,
      Function<StudyPlan, RunResults> estimate) {
    try {
      StudyPlan plan = check.apply(analyses);
      return plan.isRunnable()
          ? of(run, estimate.apply(plan))
          : failure(
              run,
              analyses,
              plan.findings().stream()
                  .map(AnalysisFinding::finding)
                  .filter(finding -> finding.severity() == Finding.Severity.ERROR)
                  .map(Finding::what)
                  .distinct()
                  .collect(Collectors.joining(" ")),
              false);
    } catch (InputException fault) {
      return failure(run, analyses, fault.what(), false);
    } catch (EstimatorFailure | Findings.Stopped fault) {
      return failure(run, analyses, fault.getMessage() + ".", fault instanceof EstimatorFailure);
    }
  }

  private static SimulationRun of(int run, RunResults results) {
    Map<EvaluationTarget, EstimateRow> rows = new LinkedHashMap<>();
    for (AnalysisResults analysis : results.analyses()) {
      for (EstimateRow row : analysis.estimates()) {
        rows.put(new EvaluationTarget(analysis.summary().name(), row.key(), row.time()), row);
      }
    }
    List<RunProblem> warnings =
        results.findings().stream()
            .filter(found -> found.finding().severity() == Finding.Severity.WARNING)
            .map(
                found ->
                    new RunProblem(
                        run, found.analysis(), Finding.Severity.WARNING, found.finding().what()))
            .toList();
    boolean crashed =
        results.analyses().stream()
            .flatMap(analysis -> analysis.replicates().stream())
            .anyMatch(AnalysisResults.ReplicateValues::crashed);
    Map<DisagreementRates.Pair, PairVerdict.Kind> verdicts = new LinkedHashMap<>();
    results
        .verdicts()
        .forEach(v -> verdicts.put(new DisagreementRates.Pair(v.analysis(), v.other()), v.kind()));
    return new SimulationRun(run, rows, verdicts, Set.of(), warnings, crashed);
  }

  private static SimulationRun failure(
      int run, List<String> analyses, String reason, boolean crashed) {
    return new SimulationRun(
        run,
        Map.of(),
        Map.of(),
        Set.copyOf(analyses),
        analyses.stream().map(analysis -> RunProblem.error(run, analysis, reason)).toList(),
        crashed);
  }
}
