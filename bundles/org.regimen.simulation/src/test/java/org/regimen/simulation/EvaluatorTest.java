package org.regimen.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Analysis;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Strategy;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.checkpoint.Fingerprint;

/**
 * Tests how an evaluation matches true values, counts failures and resumes, with a toy estimator
 * whose risks are random.
 */
class EvaluatorTest {
  private static final Option<String> FAILS =
      Option.text("fails", "How it fails if the first subject is male.").orElse("");
  private static final Option<Boolean> INTENTION =
      Option.flag("intention_to_treat", "As in g-estimation.").orElse(false);
  private static final String DATA =
      "data: {id: id, start: from, stop: to, treatment: [therapy], outcome: death%s}\n";
  private static final int RUNS = 12;
  private static final NestedAftDesign DESIGN = new NestedAftDesign(-0.7);

  @TempDir private Path folder;

  private static final class ToyEstimator implements Estimator {
    @Override
    public String id() {
      return "toy";
    }

    @Override
    public String description() {
      return "A random risk.";
    }

    @Override
    public String citation() {
      return "None.";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(FAILS, INTENTION);
    }

    @Override
    public Prepared prepare(Analysis analysis) {
      boolean male =
          analysis.cohort().panel().table().column("male").orElseThrow().values()[0] == 1;
      String failure = male ? analysis.options().get(FAILS) : "";
      if (failure.equals("check")) {
        analysis.findings().error("here", "Unfit.", "");
      }
      return sample -> {
        double risk =
            switch (failure) {
              case "fit" -> throw new InputException("here", "No fit.", "");
              case "bug" -> throw new IllegalStateException("broken");
              case "empty" -> Double.NaN;
              default -> analysis.random("risk").uniform();
            };
        Result.Builder result = new Result.Builder();
        for (Strategy strategy : analysis.strategies()) {
          result.add(
              Curve.of(
                  Key.of(Estimand.RISK, strategy.name()), new double[] {2}, new double[] {risk}));
        }
        return result.build();
      };
    }
  }

  private SimulationExperiment experiment(String roles, String rest) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "format: 1\nreport_at: [2]\n" + DATA.formatted(roles) + rest);
    return new SimulationExperiment(
        DESIGN, 40, 1, RUNS, Optional.of(study), List.of(), OptionalInt.empty());
  }

  private Evaluation evaluate(SimulationExperiment experiment, int threads) throws IOException {
    return evaluate(experiment, threads, Files.createTempDirectory(folder, "saved"), () -> {});
  }

  private static Evaluation evaluate(
      SimulationExperiment experiment, int threads, Path saved, Runnable afterCheck)
      throws IOException {
    try (Evaluator evaluator =
        new Evaluator(experiment, List.of(new ToyEstimator()), List.of(new CsvTableReader()))) {
      Evaluator.CheckedStudy checkedStudy = evaluator.check();
      afterCheck.run();
      return evaluator.run(
          checkedStudy,
          evaluator.checkpoints(checkedStudy, saved, Fingerprint.EMPTY),
          threads,
          new RunMonitor() {});
    }
  }

  @Test
  void savedRunsKeepTheirFailuresAndTheStudyAsItWasChecked() throws IOException {
    SimulationExperiment experiment =
        experiment(
            "",
            "strategies: {never: {set: 0}}\nanalyses: {frail: {estimator: toy, fails: fit}, sound: {estimator: toy}}");
    Evaluation fresh = evaluate(experiment, 1);
    Path saved = folder.resolve("saved");
    File study = experiment.study().orElseThrow().toFile();
    File aside = folder.resolve("aside.yaml").toFile();
    evaluate(experiment, 2, saved, () -> assertThat(study.renameTo(aside)).isTrue());
    assertThat(aside.renameTo(study)).isTrue();
    Evaluation resumed = evaluate(experiment, 2, saved, () -> {});
    assertThat(saved.toFile().list()).as("nothing was added").hasSize(1);
    assertThat(resumed.performance()).isNotEmpty().isEqualTo(fresh.performance());
    assertThat(resumed.problems()).isNotEmpty().isEqualTo(fresh.problems());
  }

  @Test
  void verdictsAreSavedWithTheirRuns() throws IOException {
    SimulationExperiment experiment =
        experiment("", "analyses: {a: {estimator: toy}, b: {estimator: toy}}");
    Path saved = folder.resolve("saved");
    evaluate(experiment, 1, saved, () -> {});
    Table resumed =
        requireNonNull(evaluate(experiment, 1, saved, () -> {}).tables().get("disagreements"));
    assertThat(resumed.column("other").orElseThrow().text(0)).isEqualTo("b");
    assertThat(resumed.column("runs").orElseThrow().values()).containsExactly(RUNS, RUNS);
  }

  @Test
  void aStrategyIsMatchedByItsRuleAndNeverByItsName() throws IOException {
    String study =
        """
        strategies:
          never: {set: 1}
          'dose {d}': {each: {d: [0]}, set: d}
          always: {set: 1, where: ill == 1}
          by chance: {set: 1, probability: 0.5}
          later: {start_when: 1, grace: 2}
        reference: dose 0
        analyses: {a: {estimator: toy}}
        """;
    Evaluation evaluation = evaluate(experiment("", study), 1);
    double treated = DESIGN.risk(true, 2);
    double untreated = DESIGN.risk(false, 2);
    assertThat(evaluation.performance())
        .extracting(p -> p.target().label(), p -> p.truth().value())
        .containsExactly(
            tuple("risk, never, at 2", treated),
            tuple("risk, dose 0, at 2", untreated),
            tuple("risk-difference, never against dose 0, at 2", treated - untreated),
            tuple("risk-ratio, never against dose 0, at 2", treated / untreated));
    assertThat(Set.copyOf(evaluation.unmatched().values()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of("natural", "always", "by chance", "later")
                .map(name -> "The design has no truth for the rule of '" + name + "'.")
                .toList());
  }

  @Test
  void aKeyThatChangesTheEstimandLeavesItsAnalysisWithoutTruth() throws IOException {
    String study =
        """
        strategies: {never: {set: 0}}
        analyses:
          other: {estimator: toy, intention_to_treat: true}
          same: {estimator: toy, intention_to_treat: false}
        """;
    Evaluation evaluation = evaluate(experiment("", study), 1);
    assertThat(evaluation.performance())
        .extracting(p -> p.target().analysis())
        .containsExactly("same");
    assertThat(evaluation.unmatched().values())
        .anyMatch(why -> why.startsWith("intention_to_treat"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eligible: male == 1", "competing: lost", "treatment_pattern: baseline"})
  void aStudyOfAnotherQuestionIsRefused(String role) throws IOException {
    SimulationExperiment experiment = experiment(", " + role, "analyses: {a: {estimator: toy}}");
    assertThatThrownBy(() -> evaluate(experiment, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("data." + role.substring(0, role.indexOf(':')) + " differs");
  }

  @ParameterizedTest
  @CsvSource({"check, Unfit.", "fit, No fit.", "bug, broken", "empty, No finite estimate"})
  void aFailedRunIsCountedWithItsReasonAndCostsNoOtherAnalysis(String how, String reason)
      throws IOException {
    String study =
        "strategies: {never: {set: 0}}\nanalyses: {frail: {estimator: toy, fails: %s}, sound: {estimator: toy}}";
    SimulationExperiment experiment = experiment("", study.formatted(how));
    List<Integer> male =
        IntStream.rangeClosed(1, RUNS)
            .filter(
                run ->
                    DESIGN
                        .cohort(1, experiment.seedOf(run))
                        .lines()
                        .toList()
                        .get(1)
                        .split(",", -1)[4]
                        .equals("1"))
            .boxed()
            .toList();
    assertThat(male).hasSizeBetween(1, RUNS - 1);
    Evaluation evaluation = evaluate(experiment, 2);
    assertThat(evaluation.tables().get("performance").column("failed").orElseThrow().values())
        .containsExactly(male.size(), 0);
    assertThat(evaluation.problems())
        .filteredOn(problem -> problem.severity() == Finding.Severity.ERROR)
        .allMatch(problem -> problem.analysis().equals("frail") && problem.what().contains(reason))
        .extracting(RunProblem::run)
        .isEqualTo(male);
  }

  @Test
  void eachRunHasItsOwnRandomNumbersWhateverTheThreads() throws IOException {
    SimulationExperiment experiment =
        experiment("", "seed: 5\nstrategies: {never: {set: 0}}\nanalyses: {a: {estimator: toy}}");
    List<PerformanceMeasures> alone = evaluate(experiment, 1).performance();
    assertThat(evaluate(experiment, 3).performance()).isEqualTo(alone);
    assertThat(alone.get(0).empiricalSe().value()).isGreaterThan(0.1);
  }
}
