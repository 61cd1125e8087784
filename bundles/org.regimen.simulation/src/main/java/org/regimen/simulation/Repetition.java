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
import org.regimen.engine.Engine;
import org.regimen.engine.EstimatorFailure;
import org.regimen.engine.Monitor;
import org.regimen.engine.Plan;
import org.regimen.engine.Request;
import org.regimen.engine.Results;
import org.regimen.engine.Row;

/**
 * What a study gave on one simulated cohort.
 *
 * @param run its number, from 1
 * @param failed the analyses that gave nothing
 */
record Repetition(int run, Map<Target, Row> rows, Set<String> failed, List<Problem> problems) {

  /** Runs the analyses together, or if that fails one by one, so that a failure costs no other. */
  static Repetition of(
      int run, List<String> analyses, Engine engine, Function<List<String>, Request> request) {
    Repetition together = attempt(run, analyses, engine, request);
    if (together.failed().isEmpty() || analyses.size() == 1) {
      return together;
    }
    Map<Target, Row> rows = new LinkedHashMap<>();
    Set<String> failed = new HashSet<>();
    Set<Problem> problems = new LinkedHashSet<>();
    for (String analysis : analyses) {
      Repetition alone = attempt(run, List.of(analysis), engine, request);
      rows.putAll(alone.rows());
      failed.addAll(alone.failed());
      problems.addAll(alone.problems());
    }
    return new Repetition(run, rows, failed, List.copyOf(problems));
  }

  private static Repetition attempt(
      int run, List<String> analyses, Engine engine, Function<List<String>, Request> request) {
    try {
      Plan plan = engine.check(request.apply(analyses));
      return plan.isRunnable()
          ? of(run, engine.run(plan, 1, new Monitor() {}))
          : failure(
              run,
              analyses,
              plan.findings().stream()
                  .map(AnalysisFinding::finding)
                  .filter(finding -> finding.severity() == Finding.Severity.ERROR)
                  .map(Finding::what)
                  .distinct()
                  .collect(Collectors.joining(" ")));
    } catch (InputException fault) {
      return failure(run, analyses, fault.what());
    } catch (EstimatorFailure | Findings.Stopped fault) {
      return failure(run, analyses, fault.getMessage() + ".");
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
    return new Repetition(run, rows, Set.of(), warnings);
  }

  private static Repetition failure(int run, List<String> analyses, String reason) {
    return new Repetition(
        run,
        Map.of(),
        Set.copyOf(analyses),
        analyses.stream().map(analysis -> Problem.error(run, analysis, reason)).toList());
  }
}
