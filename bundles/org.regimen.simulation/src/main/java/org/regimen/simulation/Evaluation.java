package org.regimen.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Finding;
import org.regimen.api.Option;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.inference.EstimateRow;

/**
 * The results of a simulation experiment: the estimates of all its runs, compared with the true
 * values.
 */
public final class Evaluation {
  private final SimulationExperiment experiment;
  private final List<SimulationRun> simulationRuns;
  private final List<PerformanceMeasures> performance = new ArrayList<>();
  private final List<RunProblem> problems = new ArrayList<>();
  private final Map<EvaluationTarget, String> unmatched = new LinkedHashMap<>();

  Evaluation(
      SimulationExperiment experiment,
      Map<String, AnalysisTruth> analysisTruths,
      List<SimulationRun> simulationRuns) {
    this.experiment = experiment;
    this.simulationRuns = List.copyOf(simulationRuns);
    Map<EvaluationTarget, List<EstimateRow>> rows = new LinkedHashMap<>();
    for (SimulationRun simulationRun : simulationRuns) {
      problems.addAll(simulationRun.problems());
      simulationRun
          .rows()
          .forEach((target, row) -> rows.computeIfAbsent(target, t -> new ArrayList<>()).add(row));
    }
    analysisTruths.forEach(
        (analysis, analysisTruth) ->
            rows.forEach(
                (target, found) -> {
                  if (target.analysis().equals(analysis)) {
                    judge(target, analysisTruth, found);
                  }
                }));
    problems.sort(Comparator.comparingInt(RunProblem::run));
  }

  private void judge(EvaluationTarget target, AnalysisTruth analysisTruth, List<EstimateRow> rows) {
    Optional<TrueValues.Value> truth = analysisTruth.truthOf(target);
    if (truth.isEmpty()) {
      // The last report time may differ from run to run, so one entry stands for all times.
      unmatched.put(
          new EvaluationTarget(target.analysis(), target.key(), Double.NaN),
          analysisTruth.whyNoTruth(target.key()));
      return;
    }
    PerformanceMeasures measured = PerformanceMeasures.of(target, truth.get(), rows);
    performance.add(measured);
    boolean hasSe = !Double.isNaN(measured.meanSe().value());
    for (SimulationRun simulationRun : simulationRuns) {
      if (simulationRun.failed().contains(target.analysis())) {
        continue;
      }
      EstimateRow row = simulationRun.rows().get(target);
      if (row == null || !PerformanceMeasures.hasEstimate(target, row)) {
        problems.add(
            RunProblem.error(
                simulationRun.run(),
                target.analysis(),
                "No finite estimate of " + target.label() + "."));
      } else if (measured.intervals() > 0 && !PerformanceMeasures.hasLimits(row)) {
        warn(simulationRun, target, "A limit is missing, so coverage and power leave the run out");
      } else if (hasSe && !Double.isFinite(row.interval().se())) {
        warn(simulationRun, target, "No finite standard error, so their mean leaves the run out");
      }
    }
  }

  private void warn(SimulationRun simulationRun, EvaluationTarget target, String what) {
    problems.add(
        new RunProblem(
            simulationRun.run(),
            target.analysis(),
            Finding.Severity.WARNING,
            what + ": " + target.label() + "."));
  }

  /** Returns the performance of each estimate that has a true value, in the study's order. */
  public List<PerformanceMeasures> performance() {
    return List.copyOf(performance);
  }

  /** The number of runs in which an estimator's own code failed, if only in a replicate. */
  public long crashes() {
    return simulationRuns.stream().filter(SimulationRun::crashed).count();
  }

  /** Every failure and warning, by run. */
  public List<RunProblem> problems() {
    return List.copyOf(problems);
  }

  /** Returns the estimates that have no true value, without their times, each with the reason. */
  public Map<EvaluationTarget, String> unmatched() {
    return Collections.unmodifiableMap(unmatched);
  }

  /** Returns the evaluation's result tables, by name. */
  public Map<String, Table> tables() {
    return Map.of(
        "performance", performanceTable(),
        "runs", runsTable(),
        "disagreements",
            DisagreementRates.table(simulationRuns.stream().map(SimulationRun::verdicts).toList()),
        "problems", problemsTable(),
        "unmatched", unmatchedTable());
  }

  private Table performanceTable() {
    TableBuilder table =
        EstimateColumns.keyed(
            List.of(),
            "truth truth_mc_se scale runs failed intervals bias bias_mc_se empirical_se"
                + " empirical_se_mc_se mean_se mean_se_mc_se coverage coverage_mc_se power"
                + " power_mc_se root_mse root_mse_mc_se");
    for (PerformanceMeasures p : performance) {
      p.target()
          .startRow(table)
          .put("truth", p.truth().value())
          .put("truth_mc_se", p.truth().monteCarloError())
          .put("scale", p.target().isRatio() ? "log" : "identity")
          .put("runs", experiment.runs())
          .put("failed", experiment.runs() - p.estimates())
          .put("intervals", p.intervals());
      put(table, "bias", p.bias());
      put(table, "empirical_se", p.empiricalSe());
      put(table, "mean_se", p.meanSe());
      put(table, "coverage", p.coverage());
      put(table, "power", p.power());
      put(table, "root_mse", p.rootMse());
    }
    return table.build();
  }

  private static void put(TableBuilder table, String column, PerformanceMeasures.Measure measure) {
    table.put(column, measure.value()).put(column + "_mc_se", measure.error());
  }

  private Table runsTable() {
    TableBuilder table = EstimateColumns.keyed(List.of("run", "seed"), "estimate se lower upper");
    for (SimulationRun simulationRun : simulationRuns) {
      double seed = (double) experiment.seedOf(simulationRun.run());
      simulationRun
          .rows()
          .forEach(
              (target, row) ->
                  target
                      .startRow(table)
                      .put("run", simulationRun.run())
                      .put("seed", seed)
                      .put("estimate", row.estimate())
                      .put("se", row.interval().se())
                      .put("lower", row.interval().lower())
                      .put("upper", row.interval().upper()));
    }
    return table.build();
  }

  private Table problemsTable() {
    TableBuilder table = new TableBuilder("run", "seed", "analysis", "severity", "what");
    for (RunProblem problem : problems) {
      table
          .row()
          .put("run", problem.run())
          .put("seed", (double) experiment.seedOf(problem.run()))
          .put("analysis", problem.analysis())
          .put("severity", Option.spell(problem.severity()))
          .put("what", problem.what());
    }
    return table.build();
  }

  private Table unmatchedTable() {
    TableBuilder table = EstimateColumns.keyed(List.of(), "reason");
    unmatched.forEach((target, reason) -> target.startRow(table).put("reason", reason));
    return table.build();
  }
}
