package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.Numbers;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.estimator.casecohort.CaseCohort;
import org.regimen.estimator.gcomputation.GComputation;
import org.regimen.estimator.gformula.GFormula;
import org.regimen.estimator.ipwkm.IpwKaplanMeier;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.estimator.snaft.Snaft;

/** {@code simulate} and {@code evaluate}, with the built-in estimators. */
class SimulationCommandsTest {
  private static final Installation INSTALLED =
      new Installation(
          "1.2.3",
          List.of(
              new GFormula(),
              new GComputation(),
              new IpwKaplanMeier(),
              new MsmCox(),
              new CaseCohort(),
              new Snaft()),
          List.of(new CsvTableReader()),
          Map.of());
  private static final String COLE = "evaluate cole-2012 --subjects 200 --runs 4 --only cohort";

  @TempDir private Path folder;
  private StringWriter said = new StringWriter();

  /** Runs a command whose words have no spaces; one that starts with @ is a file in the folder. */
  private int regimen(String command) {
    said = new StringWriter();
    PrintWriter both = new PrintWriter(said);
    return RegimenCommand.execute(
        INSTALLED,
        new Terminal(both, both, false),
        Arrays.stream(command.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new));
  }

  private void succeed(String command) {
    assertThat(regimen(command)).as(() -> command + "\n" + said).isZero();
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  /** Some rows' numbers by the five cells after the analysis, which identify them. */
  private Map<String, Double> estimates(String file, String analysis) throws IOException {
    return lines(file).stream()
        .map(line -> List.of(line.split(",", -1)))
        .filter(cells -> cells.get(0).equals(analysis))
        .collect(
            Collectors.toMap(
                cells -> String.join(",", cells.subList(1, 6)),
                cells -> Numbers.parse(cells.get(6))));
  }

  /** Each tolerance is about three standard errors or less, and under the conventional bias. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          when-to-start   | 8000  | simulated    | risk-difference,never,at once,5,     | 0.03
          baseline-policy | 20000 | cox          | risk,down by 2,,48,                  | 0.014
          cole-2012       | 10000 | case-cohort  | hazard-ratio,,,,exposed              | 0.1
          nested-aft      | 8000  | weighted     | hazard-ratio,,,,therapy              | 0.08
          """)
  void aSimulatedStudyRunsAsWrittenAndFindsItsTruth(
      String design, int subjects, String analysis, String key, double tolerance)
      throws IOException {
    succeed("simulate " + design + " --subjects " + subjects + " --out @s");
    succeed("run @s/study.yaml --replicates 0 --out @s --only " + analysis);
    assertThat(lines("s/truth.csv").get(0)).isEqualTo(lines("s/estimates.csv").get(0));
    Map<String, Double> truth = estimates("s/truth.csv", "truth");
    assertThat(estimates("s/estimates.csv", analysis).get(key))
        .isCloseTo(truth.get(key), within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "when-to-start, 3",
    "baseline-policy, 3",
    "cole-2012, 5",
    "nested-aft, 3",
    "five-methods, 6"
  })
  void everyAnalysisAndStrategyOfADesignsStudyHasATruth(String design, int analyses)
      throws IOException {
    succeed("evaluate " + design + " --subjects 300 --runs 2 --replicates 0 --out @e");
    assertThat(
            lines("e/performance.csv").stream()
                .skip(1)
                .map(l -> l.substring(0, l.indexOf(',')))
                .distinct())
        .hasSize(analyses);
    assertThat(lines("e/unmatched.csv"))
        .noneMatch(line -> line.matches(".*rule of '(?!natural).*"));
  }

  @Test
  void aRunsSeedRepeatsItAlone() throws IOException {
    succeed(COLE + " --effect 0 --replicates 3 --out @e");
    List<String> run = List.of(lines("e/runs.csv").get(3).split(",", -1));
    succeed("simulate cole-2012 --subjects 200 --effect 0 --out @s --seed " + run.get(1));
    succeed("run @s/study.yaml --only cohort --out @r");
    assertThat(lines("r/estimates.csv").get(1)).startsWith(String.join(",", run.subList(2, 12)));
    assertThat(estimates("s/truth.csv", "truth"))
        .containsExactly(Map.entry("hazard-ratio,,,,exposed", 1.0));
  }

  @Test
  void theFilesDoNotDependOnTheThreads() throws IOException {
    succeed(COLE + " --threads 1 --out @one");
    succeed(COLE + " --threads 3 --out @three");
    for (String file : List.of("performance.csv", "runs.csv", "problems.csv", "evaluation.txt")) {
      assertThat(lines("three/" + file)).isEqualTo(lines("one/" + file));
    }
  }

  @Test
  void onlyTheCommandsOwnUnchangedFilesAreReplaced() throws IOException {
    succeed("simulate cole-2012 --out @s");
    succeed("simulate cole-2012 --subjects 20 --out @s");
    List<String> cohort = lines("s/cohort.csv");
    assertThat(cohort).hasSizeLessThan(42);
    Files.writeString(folder.resolve("s/study.yaml"), "# Mine\n", StandardOpenOption.APPEND);
    assertThat(regimen("simulate cole-2012 --out @s")).isEqualTo(2);
    assertThat(lines("s/study.yaml")).endsWith("# Mine");
    assertThat(lines("s/cohort.csv")).isEqualTo(cohort);

    Files.writeString(folder.resolve("s/runs.csv"), "mine");
    assertThat(regimen(COLE + " --out @s")).isEqualTo(2);
    assertThat(said.toString()).contains("runs.csv").doesNotContain("run 1/4");
    assertThat(lines("s/runs.csv")).containsExactly("mine");
  }

  @Test
  void aUsersNameStaysTextAndAStudyWithNoTruthIsAnError() throws IOException {
    String study =
        """
        format: 1
        data: {id: id, start: from, stop: to, treatment: exposed, outcome: died}
        analyses: {=1+1: {estimator: msm-cox, weights: none, model: %s}}
        """;
    Files.writeString(folder.resolve("mine.yaml"), study.formatted("exposed + l1"));
    succeed("evaluate cole-2012 --runs 2 --study @mine.yaml --out @e");
    assertThat(lines("e/performance.csv").get(1)).startsWith("'=1+1,hazard-ratio,,,,exposed,0.5,");
    assertThat(said.toString()).contains("Not judged: hazard-ratio of l1.");

    Files.writeString(folder.resolve("mine.yaml"), study.formatted("cumsum(exposed)"));
    assertThat(regimen("evaluate cole-2012 --runs 2 --study @mine.yaml --out @e")).isEqualTo(2);
    assertThat(said.toString()).contains("nothing was measured");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simulate cole-2021                           | cole-2012
          simulate cole-2012 --subjects 0              | --subjects
          simulate cole-2012 --effect NaN              | --effect
          simulate when-to-start --effect 0            | several paths
          evaluate cole-2012                           | --runs
          evaluate cole-2012 --runs 1                  | --runs
          evaluate cole-2012 --runs 2 --threads 0      | --threads
          evaluate cole-2012 --runs 2 --replicates -1  | --replicates
          evaluate cole-2012 --runs 2 --only cohrt     | cohort
          evaluate cole-2012 --runs 2 --study @no.yaml | There is no file
          """)
  void badInputIsExplainedAndWritesNothing(String command, String message) {
    assertThat(regimen(command + " --out @o")).isEqualTo(2);
    assertThat(said.toString()).contains(message).doesNotContain("\tat ");
    assertThat(folder.resolve("o")).doesNotExist();
  }
}
