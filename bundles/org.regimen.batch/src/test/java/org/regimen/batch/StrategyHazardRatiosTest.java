package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Finding;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.text.TextSummary;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * The Cox estimators' hazard ratios against the reference. The values are those of R's survival
 * package on these data, after {@code d$arm <- relevel(factor(d$arm), "b")}.
 */
class StrategyHazardRatiosTest {
  private static final String DATA =
      IntStream.rangeClosed(1, 90)
          .mapToObj(
              i ->
                  "%d,%s,%d,%d,%d,%d,%d\n"
                      .formatted(
                          i,
                          "abc".charAt(i % 3),
                          i % 3,
                          i * 7 % 5,
                          i * 37 % 101 + 1 + 10 * (i % 3),
                          i % 4 != 0 ? 1 : 0,
                          i % 5 < 3 ? 1 : 0))
          .collect(Collectors.joining("", "id,arm,dose,x,t,y,sub\n", ""));
  private static final String STUDY =
      """
      data: {file: data.csv, id: id, stop: t, treatment: arm, outcome: y}
      strategies: {first: {set: a}, second: {set: b}, third: {set: c}}
      reference: second
      analyses: {main: {estimator: %s}}
      """;

  @TempDir private Path folder;

  private ResultLookup run(String study) {
    return new StudyRunner(folder, BuiltInEstimatorFixture.estimators()).run(study, DATA);
  }

  /**
   * In order: {@code coxph(Surv(t, y) ~ arm + x, robust = TRUE)}; the same without robust; {@code
   * arm} alone with robust and weights of 1 / P(arm | x > 1); {@code cch(..., method = "LinYing")};
   * and the two periods of {@code survSplit(cut = 50)} with {@code cluster = id}.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "msm-cox, model: arm + x | '' | 0.8443754937 | 0.29514439838",
        "msm-cox, model: arm + x, variance: model | '' | 0.8443754937 | 0.30549057153",
        "msm-cox, weights: {treatment: {denominator: I(x > 1)}} | '' | 0.818215619 | 0.2941881117",
        "case-cohort, model: arm + x, subcohort: sub, method: lin-ying, variance: design | '' | 1.039187015 | 0.33369536245",
        "msm-cox, split_at: 50 | up to 50 | 0.826636229 | 0.4748735294",
        "msm-cox, split_at: 50 | after 50 | 0.814569150 | 0.3712851797"
      })
  void theRatioOfTwoLaterLevelsIsRs(String keys, String period, double ratio, double se) {
    EstimateRow row = run(STUDY.formatted(keys)).row("hazard-ratio", "third", period);
    assertThat(row.key().reference()).isEqualTo("second");
    assertThat(row.estimate()).isCloseTo(ratio, within(1e-6));
    assertThat(row.interval().se()).isCloseTo(se, within(1e-6));
    assertThat(row.interval().upper()).isCloseTo(ratio * Math.exp(1.959964 * se), within(1e-5));
  }

  @Test
  void aQuadraticInThreeDosesGivesTheRatiosOfThreeLevelsInEveryReplicate() {
    String replicates = "bootstrap: {replicates: 5}\n";
    EstimateRow levels =
        run(replicates + STUDY.formatted("msm-cox")).row("hazard-ratio", "third", "");
    String doses =
        STUDY
            .replace("treatment: arm", "treatment: dose")
            .replace("set: a", "set: 0")
            .replace("set: b", "set: 1")
            .replace("set: c", "set: 2");
    EstimateRow quadratic =
        run(replicates + doses.formatted("msm-cox, model: dose + I(dose^2)"))
            .row("hazard-ratio", "third", "");
    assertThat(quadratic.estimate()).isCloseTo(levels.estimate(), within(1e-6));
    assertThat(quadratic.interval().se()).isCloseTo(levels.interval().se(), within(1e-6));
    assertThat(quadratic.bootstrap().se())
        .isPositive()
        .isCloseTo(levels.bootstrap().se(), within(1e-5));
  }

  @Test
  void aTermSaysWhichLevelItIsAgainst() {
    assertThat(TextSummary.of(run(STUDY.formatted("msm-cox")).results()))
        .contains("arm[b], against a", "arm[c], against a", "third against second");
  }

  @ParameterizedTest
  @ValueSource(strings = {"arm * x", "x + strata(arm)"})
  void aRatioThatVariesIsNotGiven(String model) {
    ResultLookup run = run(STUDY.formatted("case-cohort, subcohort: sub, model: " + model));
    assertThat(run.analysis().estimates()).allMatch(row -> row.key().strategy().isEmpty());
    assertThat(run.findings(Finding.Severity.NOTE))
        .anyMatch(note -> note.contains("no one hazard ratio of 'third' against 'second'"));
  }
}
