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
import org.regimen.engine.Row;

/**
 * The results of a simulation experiment: the estimates of all its runs, compared with the true
 * values.
 */
public final class Evaluation {
  private final Experiment experiment;
  private final List<Repetition> repetitions;
  private final List<Performance> performance = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Map<Target, String> unmatched = new LinkedHashMap<>();

  Evaluation(Experiment experiment, Map<String, Question> questions, List<Repetition> repetitions) {
    this.experiment = experiment;
    this.repetitions = List.copyOf(repetitions);
    Map<Target, List<Row>> rows = new LinkedHashMap<>();
    for (Repetition repetition : repetitions) {
      problems.addAll(repetition.problems());
      repetition
          .rows()
          .forEach((target, row) -> rows.computeIfAbsent(target, t -> new ArrayList<>()).add(row));
    }
    questions.forEach(
        (analysis, question) ->
            rows.forEach(
                (target, found) -> {
                  if (target.analysis().equals(analysis)) {
                    judge(target, question, found);
                  }
                }));
    problems.sort(Comparator.comparingInt(Problem::run));
  }

  private void judge(Target target, Question question, List<Row> rows) {
    Optional<Truth.Value> truth = question.truthOf(target);
    if (truth.isEmpty()) {
      // The last report time may differ from run to run, so one entry stands for all times.
      unmatched.put(
          new Target(target.analysis(), target.key(), Double.NaN),
          question.whyNoTruth(target.key()));
      return;
    }
    Performance measured = Performance.of(target, truth.get(), rows);
    performance.add(measured);
    boolean hasSe = !Double.isNaN(measured.meanSe().value());
    for (Repetition repetition : repetitions) {
      if (repetition.failed().contains(target.analysis())) {
        continue;
      }
      Row row = repetition.rows().get(target);
      if (row == null || !Performance.hasEstimate(target, row)) {
        problems.add(
            Problem.error(
                repetition.run(),
                target.analysis(),
                "No finite estimate of " + target.label() + "."));
      } else if (measured.intervals() > 0 && !Performance.hasLimits(row)) {
        warn(repetition, target, "A limit is missing, so coverage and power leave the run out");
      } else if (hasSe && !Double.isFinite(row.interval().se())) {
        warn(repetition, target, "No finite standard error, so their mean leaves the run out");
      }
    }
  }

  private void warn(Repetition repetition, Target target, String what) {
    problems.add(
        new Problem(
            repetition.run(),
            target.analysis(),
            Finding.Severity.WARNING,
            what + ": " + target.label() + "."));
  }

  /** Returns the performance of each estimate that has a true value, in the study's order. */
  public List<Performance> performance() {
    return List.copyOf(performance);
  }

  /** The number of runs in which an estimator's own code failed, if only in a replicate. */
  public long crashes() {
    return repetitions.stream().filter(Repetition::crashed).count();
  }

  /** Every failure and warning, by run. */
  public List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** Returns the estimates that have no true value, without their times, each with the reason. */
  public Map<Target, String> unmatched() {
    return Collections.unmodifiableMap(unmatched);
  }

  /** Returns the evaluation's result tables, by name. */
  public Map<String, Table> tables() {
    return Map.of(
        "performance", performanceTable(),
        "runs", runsTable(),
        "disagreements",
            Disagreements.table(repetitions.stream().map(Repetition::verdicts).toList()),
        "problems", problemsTable(),
        "unmatched", unmatchedTable());
  }

  private Table performanceTable() {
    TableBuilder table =
        Columns.keyed(
            List.of(),
            "truth truth_mc_se scale runs failed intervals bias bias_mc_se empirical_se"
                + " empirical_se_mc_se mean_se mean_se_mc_se coverage coverage_mc_se power"
                + " power_mc_se root_mse root_mse_mc_se");
    for (Performance p : performance) {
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

  private static void put(TableBuilder table, String column, Performance.Measure measure) {
    table.put(column, measure.value()).put(column + "_mc_se", measure.error());
  }

  private Table runsTable() {
    TableBuilder table = Columns.keyed(List.of("run", "seed"), "estimate se lower upper");
    for (Repetition repetition : repetitions) {
      double seed = (double) experiment.seedOf(repetition.run());
      repetition
          .rows()
          .forEach(
              (target, row) ->
                  target
                      .startRow(table)
                      .put("run", repetition.run())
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
    for (Problem problem : problems) {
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
    TableBuilder table = Columns.keyed(List.of(), "reason");
    unmatched.forEach((target, reason) -> target.startRow(table).put("reason", reason));
    return table.build();
  }
}
