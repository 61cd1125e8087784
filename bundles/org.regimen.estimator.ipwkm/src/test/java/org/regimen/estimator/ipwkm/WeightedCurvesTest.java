package org.regimen.estimator.ipwkm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Finding;
import org.regimen.testing.Bench;
import org.regimen.testing.Run;
import org.regimen.testing.WhenToStart;

class WeightedCurvesTest {
  private static final Path EXAMPLE = Bench.example("weighted-curves/study.yaml");
  private static final String COHORT = WhenToStart.cohort(2000, 2011);
  private static final String STUDY =
      """
      data: {file: data.csv, id: patient, start: from, stop: to, treatment: art, outcome: death, censoring: lost}
      strategies: {s: {start_when: cd4 < 350 | aids, grace: 1}}
      weights: {treatment: {denominator: log(cd4) + aids}}
      analyses: {main: {estimator: ipw-kaplan-meier, hazard_ratio: true}}
      """;

  @TempDir private Path folder;

  private Bench bench() {
    return new Bench(folder, new IpwKaplanMeier());
  }

  @Test
  void aDynamicStrategyEqualsR() {
    // R 4.2.2: weights built by hand from glm, then survfit, and coxph on the two copies by
    // patient.
    Run run = bench().run(STUDY, COHORT);
    assertThat(run.risk("s")).isCloseTo(0.2093944298373, within(1e-9));
    assertThat(Math.log(run.estimate("hazard-ratio", "s")))
        .isCloseTo(0.19624266075935, within(1e-8));
    assertThat(run.row("hazard-ratio", "s", "").interval().se())
        .isCloseTo(0.07545111958591, within(1e-8));
    assertThat(
            Stream.of("raw_events", "weighted_events", "weighted_person_time", "raw_at_risk")
                .mapToDouble(
                    column -> run.column("follow-up", column, "strategy", "s", "time", "5")[0])
                .toArray())
        .containsExactly(new double[] {175, 379.5026749757, 8196.3000186889, 370}, within(1e-6));
  }

  @Test
  void aLargeCohortGivesTheTrueRisks() {
    Run run = bench().run(EXAMPLE, Optional.of(WhenToStart.cohort(30_000, 5)));
    // The tolerance is three standard errors of the least certain of them.
    assertThat(run.risk("natural"))
        .isCloseTo(WhenToStart.trueRisk(Double.NaN, 1, 50_000), within(0.016));
    assertThat(run.risk("start below 500"))
        .isCloseTo(WhenToStart.trueRisk(500, 1, 50_000), within(0.016));
    assertThat(run.risk("start below 350"))
        .isCloseTo(WhenToStart.trueRisk(350, 1, 50_000), within(0.016));
  }

  @Test
  void aReplicateIsTheAnalysisOfTheResampledData() {
    String study =
        STUDY.replace(
            "aids}}",
            "aids}, censoring: {numerator: 1, denominator: log(cd4)}, truncate: [2, 98]}");
    Run boot = bench().run(study + "bootstrap: {replicates: 2}", COHORT);
    Run copied = bench().run(study, Bench.resample(COHORT, 1, 2));
    for (String estimand :
        List.of("risk", "hazard-ratio", "restricted-mean", "attributable-fraction")) {
      assertThat(boot.replicate(2, boot.row(estimand, "s", "")))
          .isCloseTo(copied.estimate(estimand, "s"), within(1e-7));
    }
  }

  @Test
  void numeratorsKeepOnlyTheirTermsInTimeAndLeaveTheCurveAlone() {
    String never = STUDY.replace("start_when: cd4 < 350 | aids, grace: 1", "set: 0");
    Run stabilised =
        bench().run(never.replace("{denominator", "{numerator: from + age, denominator"), COHORT);
    assertThat(stabilised.risk("s")).isCloseTo(bench().run(never, COHORT).risk("s"), within(1e-12));
    assertThat(stabilised.findings(Finding.Severity.NOTE))
        .anyMatch(note -> note.contains("leaves out: age."));
  }

  @Test
  void aStrategyThatNobodyCouldFollowIsWarnedOf() {
    assertThat(
            bench()
                .run(
                    STUDY.replace("start_when: cd4 < 350 | aids, grace: 1", "set: cd4 < 500"),
                    COHORT)
                .warnings())
        .anyMatch(warning -> warning.contains("Positivity fails for 's'"));
  }
}
