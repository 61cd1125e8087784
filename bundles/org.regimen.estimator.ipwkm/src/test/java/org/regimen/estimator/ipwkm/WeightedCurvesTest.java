package org.regimen.estimator.ipwkm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Finding;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;
import org.regimen.testing.WhenToStartExample;

class WeightedCurvesTest {
  private static final Path EXAMPLE = StudyRunner.example("weighted-curves/study.yaml");
  private static final String COHORT = WhenToStartExample.DESIGN.cohort(2000, 2011);
  private static final String SMALL = WhenToStartExample.DESIGN.cohort(400, 2011);
  private static final String STUDY =
      """
      data: {file: data.csv, id: patient, start: from, stop: to, treatment: art, outcome: death, censoring: lost}
      strategies: {s: {start_when: log_cd4 < log(350) | aids, grace: 1}}
      weights: {treatment: {denominator: log_cd4 + aids}}
      analyses: {main: {estimator: ipw-kaplan-meier, hazard_ratio: true}}
      """;

  @TempDir private Path folder;

  private StudyRunner runner() {
    return new StudyRunner(folder, new IpwKaplanMeier());
  }

  @Test
  void aDynamicStrategyEqualsR() {
    // R 4.2.2 and survival 3.5-3, where by(x, f) is ave(x, patient, FUN = f):
    //   p <- predict(glm(art ~ log_cd4 + aids, binomial, subset = !lag(art)), d, "response")
    //   due <- by(by(log_cd4 < log(350) | aids, cummax), cumsum)
    //   w <- by(ifelse(lag(art) | due == 1, 1, ifelse(due, art / p, (1 - art) / (1 - p))), cumprod)
    //   s <- cbind(d, w, s = 1)[w > 0, ]; survfit(Surv(from, to, death) ~ 1, s, weights = w)
    //   coxph(Surv(from, to, death) ~ s, rbind(s, cbind(d, w = 1, s = 0)), w, cluster = patient)
    ResultLookup run = runner().run(STUDY, COHORT);
    assertThat(run.risk("s")).isCloseTo(0.24338652019021, within(1e-9));
    assertThat(Math.log(run.estimate("hazard-ratio", "s")))
        .isCloseTo(-0.042195826170879, within(1e-8));
    assertThat(run.row("hazard-ratio", "s", "").interval().se())
        .isCloseTo(0.084326594126408, within(1e-8));
    assertThat(
            Stream.of("raw_events", "weighted_events", "weighted_person_time", "raw_at_risk")
                .mapToDouble(
                    column -> run.column("follow-up", column, "strategy", "s", "time", "5")[0])
                .toArray())
        .containsExactly(new double[] {196, 446.34807793825, 8015.97078633151, 321}, within(1e-6));
  }

  @Test
  void aLargeCohortGivesTheTrueRisks() throws IOException {
    Path risksAlone =
        runner()
            .write(
                "example.yaml",
                Files.readString(EXAMPLE)
                    .replace(
                        "hazard_ratio: true",
                        "strategies: [natural, start below 350, start below 200]"));
    ResultLookup run =
        runner().run(risksAlone, Optional.of(WhenToStartExample.DESIGN.cohort(30_000, 5)));
    // The tolerance is three standard errors of the least certain of them.
    for (String strategy : List.of("natural", "start below 350", "start below 200")) {
      assertThat(run.risk(strategy))
          .as(strategy)
          .isCloseTo(WhenToStartExample.trueRisk(strategy), within(0.016));
    }
  }

  @Test
  void aReplicateIsTheAnalysisOfTheResampledData() {
    String study =
        STUDY.replace(
            "aids}}", "aids}, censoring: {numerator: 1, denominator: log_cd4}, truncate: [2, 98]}");
    ResultLookup boot = runner().run(study + "bootstrap: {replicates: 2}", SMALL);
    ResultLookup copied = runner().run(study, StudyRunner.resample(SMALL, 1, 2));
    for (String estimand :
        List.of("risk", "hazard-ratio", "restricted-mean", "attributable-fraction")) {
      assertThat(boot.replicate(2, boot.row(estimand, "s", "")))
          .isCloseTo(copied.estimate(estimand, "s"), within(1e-7));
    }
  }

  @Test
  void numeratorsKeepOnlyTheirTermsInTimeAndLeaveTheCurveAlone() {
    String never = STUDY.replace("start_when: log_cd4 < log(350) | aids, grace: 1", "set: 0");
    ResultLookup stabilised =
        runner().run(never.replace("{denominator", "{numerator: from + age, denominator"), SMALL);
    assertThat(stabilised.risk("s")).isCloseTo(runner().run(never, SMALL).risk("s"), within(1e-12));
    assertThat(stabilised.findings(Finding.Severity.NOTE))
        .anyMatch(note -> note.contains("leaves out: age."));
  }

  @Test
  void aStrategyThatNobodyCouldFollowIsWarnedOf() {
    assertThat(
            runner()
                .run(
                    STUDY.replace(
                        "start_when: log_cd4 < log(350) | aids, grace: 1",
                        "set: log_cd4 < log(500)"),
                    SMALL)
                .warnings())
        .anyMatch(warning -> warning.contains("Positivity fails for 's'"));
  }
}
