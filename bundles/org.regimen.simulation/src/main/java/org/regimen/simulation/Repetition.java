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
import org.regimen.engine.AnalysisFinding;
import org.regimen.engine.AnalysisResults;
import org.regimen.engine.EstimatorFailure;
import org.regimen.engine.PairVerdict;
import org.regimen.engine.Plan;
import org.regimen.engine.Results;
import org.regimen.engine.Row;

/**
 * The estimates, verdicts and problems of a study on one simulated cohort.
 *
 * @param run the run's number, from 1
 * @param verdicts the verdict on each pair of analyses; empty if they had to be run one by one
 * @param failed the analyses that gave nothing
 * @param crashed whether an estimator's code failed, if only in a replicate
 */
record Repetition(
    int run,
    Map<Target, Row> rows,
    Map<Disagreements.Pair, PairVerdict.Kind> verdicts,
    Set<String> failed,
    List<Problem> problems,
    boolean crashed) {

  /**
   * Runs the analyses together. If that fails, it runs them one by one, so that one analysis's
   * failure does not lose the others' estimates.
   */
  static Repetition of(
      int run,
      List<String> analyses,
      Function<List<String>, Plan> check,
      Function<Plan, Results> estimate) {
    Repetition together = attempt(run, analyses, check, estimate);
    if (together.failed().isEmpty() || analyses.size() == 1) {
      return together;
    }
    Map<Target, Row> rows = new LinkedHashMap<>();
    Set<String> failed = new HashSet<>();
    Set<Problem> problems = new LinkedHashSet<>();
    boolean crashed = false;
    for (String analysis : analyses) {
      Repetition alone = attempt(run, List.of(analysis), check, estimate);
      crashed |= alone.crashed();
      rows.putAll(alone.rows());
      failed.addAll(alone.failed());
      problems.addAll(alone.problems());
    }
    return new Repetition(run, rows, Map.of(), failed, List.copyOf(problems), crashed);
  }

  private static Repetition attempt(
      int run,
      List<String> analyses,
      Function<List<String>, Plan> check,
      Function<Plan, Results> estimate) {
    try {
      Plan plan = check.apply(analyses);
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

  private static Repetition of(int run, Results results) {
    Map<Target, Row> rows = new LinkedHashMap<>();
    for (AnalysisResults analysis : results.analyses()) {
      for (Row row : analysis.estimates()) {
        rows.put(new Target(analysis.outline().name(), row.key(), row.time()), row);
      }
    }
    List<Problem> warnings =
        results.findings().stream()
            .filter(found -> found.finding().severity() == Finding.Severity.WARNING)
            .map(
                found ->
                    new Problem(
                        run, found.analysis(), Finding.Severity.WARNING, found.finding().what()))
            .toList();
    boolean crashed =
        results.analyses().stream()
            .flatMap(analysis -> analysis.replicates().stream())
            .anyMatch(AnalysisResults.ReplicateValues::crashed);
    Map<Disagreements.Pair, PairVerdict.Kind> verdicts = new LinkedHashMap<>();
    results
        .verdicts()
        .forEach(v -> verdicts.put(new Disagreements.Pair(v.analysis(), v.other()), v.kind()));
    return new Repetition(run, rows, verdicts, Set.of(), warnings, crashed);
  }

  private static Repetition failure(
      int run, List<String> analyses, String reason, boolean crashed) {
    return new Repetition(
        run,
        Map.of(),
        Map.of(),
        Set.copyOf(analyses),
        analyses.stream().map(analysis -> Problem.error(run, analysis, reason)).toList(),
        crashed);
  }
}
