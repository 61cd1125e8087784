package org.regimen.batch.shard;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.regimen.api.Finding;
import org.regimen.data.Numbers;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.report.text.TerminalText;
import org.regimen.simulation.Evaluation;
import org.regimen.simulation.PerformanceMeasures;
import org.regimen.simulation.RunProblem;

/** Formats an evaluation's performance measures, failures and warnings as plain text. */
final class EvaluationSummary {
  private static final int REASONS = 5;
  private static final String LINE = "    %-10s %-20s %-9s %-9s %-12s %-12s %-9s %s";

  private EvaluationSummary() {}

  static String of(Evaluation evaluation, List<AnalysisSummary> analyses, int runs) {
    StringBuilder text =
        new StringBuilder(
            "Monte Carlo errors are in brackets. A ratio's bias and errors are of its logarithm.\n");
    text.append(problems(evaluation, ""));
    for (AnalysisSummary analysis : analyses) {
      String name = analysis.name();
      text.append(
              "\n%s: %s, %s replicates, %s%% intervals\n"
                  .formatted(
                      TerminalText.withoutControls(name),
                      analysis.estimator(),
                      analysis.inference().replicates(),
                      Numbers.round(100 * analysis.inference().confidence(), 6)))
          .append(
              LINE.formatted(
                  "truth",
                  "bias",
                  "emp. SE",
                  "mean SE",
                  "coverage %",
                  "power %",
                  "root MSE",
                  "failed\n"));
      evaluation.performance().stream()
          .filter(measured -> measured.target().analysis().equals(name))
          .forEach(measured -> text.append(lines(measured, runs)));
      text.append(unmatched(evaluation, name)).append(problems(evaluation, name));
    }
    return text.toString();
  }

  private static String lines(PerformanceMeasures p, int runs) {
    return TerminalText.wrap(p.target().label(), 2)
        + LINE.formatted(
            Numbers.round(p.truth().value(), 4),
            withError(p.bias(), 1, "%.4f (%.4f)"),
            Numbers.round(p.empiricalSe().value(), 3),
            Numbers.round(p.meanSe().value(), 3),
            withError(p.coverage(), 100, "%.1f (%.1f)"),
            withError(p.power(), 100, "%.1f (%.1f)"),
            Numbers.round(p.rootMse().value(), 3),
            (runs - p.estimates()) + "\n");
  }

  private static String withError(PerformanceMeasures.Measure measure, int scale, String format) {
    return Double.isNaN(measure.error())
        ? ""
        : String.format(Locale.ROOT, format, scale * measure.value(), scale * measure.error());
  }

  private static String unmatched(Evaluation evaluation, String analysis) {
    Map<String, Set<String>> estimands = new LinkedHashMap<>();
    evaluation
        .unmatched()
        .forEach(
            (target, reason) -> {
              if (target.analysis().equals(analysis)) {
                String term = target.key().term();
                estimands
                    .computeIfAbsent(reason, unused -> new LinkedHashSet<>())
                    .add(target.key().estimand().name() + (term.isEmpty() ? "" : " of " + term));
              }
            });
    return estimands.entrySet().stream()
        .map(
            e ->
                TerminalText.wrap(
                    "Not judged: " + String.join(", ", e.getValue()) + ". " + e.getKey(), 2))
        .collect(Collectors.joining());
  }

  /** The commonest reasons for failure, and the number of runs with a warning. */
  private static String problems(Evaluation evaluation, String analysis) {
    Map<String, Integer> failures = new TreeMap<>();
    Set<Integer> warned = new HashSet<>();
    for (RunProblem problem : evaluation.problems()) {
      if (problem.analysis().equals(analysis)) {
        if (problem.severity() == Finding.Severity.ERROR) {
          failures.merge(problem.what(), 1, Integer::sum);
        } else {
          warned.add(problem.run());
        }
      }
    }
    StringBuilder text = new StringBuilder();
    failures.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(REASONS)
        .forEach(
            e ->
                text.append(
                    TerminalText.wrap("Failed in " + runs(e.getValue()) + ": " + e.getKey(), 2)));
    if (failures.size() > REASONS) {
      text.append("  problems.csv has the other reasons for failure.\n");
    }
    if (!warned.isEmpty()) {
      text.append("  Warnings in ").append(runs(warned.size())).append("; see problems.csv.\n");
    }
    return text.toString();
  }

  private static String runs(int count) {
    return count + (count == 1 ? " run" : " runs");
  }
}
