package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** The tutorial's examples against the truth. Each tolerance is about three standard errors. */
class TutorialExamplesTest {
  /** The risks at five years, as {@code regimen simulate five-methods} gives them. */
  private static final Map<String, Double> TRUTH =
      Map.of(
          "never", 0.2592,
          "natural", 0.1985,
          "start below 350", 0.1914,
          "start below 500", 0.1580,
          "at once", 0.1393);

  private static final List<String> STATIC = List.of("never", "at once");

  @TempDir private Path folder;

  private ResultLookup run(String study) {
    return new StudyRunner(folder, BuiltInEstimatorFixture.estimators())
        .run(StudyRunner.example(study), Optional.empty());
  }

  private static void assertNearTruth(ResultLookup run, List<String> strategies, double tolerance) {
    for (String strategy : strategies) {
      assertThat(run.risk(strategy)).as(strategy).isCloseTo(TRUTH.get(strategy), within(tolerance));
    }
  }

  @Test
  void allFiveMethodsFindTheTruthWithNoWarning() {
    ResultLookup run = run("five-methods/study.yaml");
    assertThat(run.warnings()).isEmpty();
    assertNearTruth(run.in("simulated"), List.copyOf(TRUTH.keySet()), 0.012);
    assertNearTruth(run.in("weighted"), List.copyOf(TRUTH.keySet()), 0.016);
    assertNearTruth(run.in("cox"), STATIC, 0.012);
    for (String analysis : List.of("cox", "sampled", "nested")) {
      assertThat(run.in(analysis).row("hazard-ratio", "", "art").estimate())
          .as(analysis)
          .isCloseTo(0.5, within(0.06));
    }
    assertThat(run.in("nested").row("time-ratio", "", "art").estimate()).isCloseTo(2, within(0.24));
  }

  @Test
  void aModelOfTheCountWithoutTherapyHidesHalfTheEffect() {
    ResultLookup run = run("disagreement/study.yaml");
    assertNearTruth(run.in("weighted"), STATIC, 0.016);
    assertThat(run.in("simulated").estimate("risk-difference", "at once")).isBetween(-0.06, -0.03);
    assertNearTruth(run("disagreement/mended.yaml").in("simulated"), STATIC, 0.012);
  }

  @Test
  void theWrongModelIsCaughtAndTheMendedOneIsNot() {
    assertThat(summary("disagreement/study.yaml"))
        .contains("simulated and weighted disagree", "natural course differs from the data");
    assertThat(summary("disagreement/mended.yaml"))
        .contains("simulated and weighted are compatible")
        .doesNotContain("warning");
  }

  /** Returns what a run prints with 100 replicates, the fewest that give a verdict. */
  private String summary(String study) {
    BuiltInEstimatorFixture.Exit exit =
        BuiltInEstimatorFixture.execute(
            "run",
            StudyRunner.example(study).toString(),
            "--replicates",
            "100",
            "--out",
            folder.resolve(study.replace('/', '-')).toString());
    assertThat(exit.status()).isZero();
    return exit.text();
  }
}
