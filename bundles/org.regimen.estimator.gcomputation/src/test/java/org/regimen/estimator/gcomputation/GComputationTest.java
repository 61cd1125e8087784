package org.regimen.estimator.gcomputation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.InputException;
import org.regimen.testing.BaselinePolicyCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;
import org.regimen.testing.WhenToStartExample;

class GComputationTest {
  private static final Path STUDY = StudyRunner.example("baseline-policy/study.yaml");
  private static final String COHORT = BaselinePolicyCohort.cohort(1500, 2020);

  /** Risks in one period: 1/4 and 1/2 at site a, untreated and treated; 1/2 and 3/4 at site b. */
  private static final String TINY =
      "id,site,x,end,y\n"
          + IntStream.range(0, 24)
              .mapToObj(
                  i -> {
                    int site = i < 16 ? 0 : 1;
                    int x = i < 4 || i >= 20 ? 1 : 0;
                    return (i + 1)
                        + ","
                        + "ab".charAt(site)
                        + ","
                        + x
                        + ",1,"
                        + (i % 4 < 1 + site + x ? 1 : 0)
                        + "\n";
                  })
              .collect(Collectors.joining());

  @TempDir private Path folder;

  private StudyRunner runner() {
    return new StudyRunner(folder, new GComputation());
  }

  private static String tiny(String strategy, String keys) {
    return "data: {file: data.csv, id: id, stop: end, treatment: x, outcome: y}\nstrategies: {s: {"
        + strategy
        + "}}\nanalyses: {main: {estimator: g-computation, model: site * x, "
        + keys
        + "}}\n";
  }

  @Test
  void aGapFromTiesThatIsCertainButSlightDrawsNoWarning() {
    long seed = 45_177_373_067_543L;
    String study =
        "seed: "
            + seed
            + "\nbootstrap: {replicates: 200}\n"
            + policy("", "hazard: cox")
                .replace("deprivation + age", "factor(deprivation) + age + insured");
    ResultLookup run = runner().run(study, BaselinePolicyCohort.cohort(500, seed));
    assertThat(run.analysis().estimates())
        .filteredOn(
            row ->
                row.key().reference().equals("observed")
                    && row.key().estimand().name().equals("risk-difference"))
        .singleElement()
        .satisfies(gap -> assertThat(gap.bootstrap().upper()).isNegative());
    assertThat(run.warnings()).noneMatch(warning -> warning.contains("differs from the data"));
  }

  private static String policy(String roles, String keys) {
    return "data: {file: data.csv, id: person, stop: months, treatment: deprivation, outcome: infected, "
        + roles
        + "}\nstrategies: {s: {set: 1}}\nanalyses: {main: {estimator: g-computation, model: deprivation + age, "
        + keys
        + "}}\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set: 1|''|14|16",
        "set: 0|''|8|8",
        "set: site == 'b'|''|10|8",
        "set: 1, probability: 0.25|''|11|4",
        "set: 1, probability: 0.5, otherwise: 0|''|11|12",
        "set: 0|standardise_to: {where: x == 1}|9|24"
      })
  void theRiskIsTheStandardisedOne(String strategy, String keys, double events, double changed) {
    ResultLookup run = runner().run(tiny(strategy, keys), TINY);
    assertThat(run.risk("s")).isCloseTo(events / 24, within(1e-9));
    assertThat(run.estimate("intervened", "s")).isCloseTo(changed / 24, within(1e-12));
    assertThat(run.risk("natural")).isCloseTo(run.risk("observed"), within(1e-9));
  }

  @Test
  void aSecondFileIsMatchedByItsLabelsAndNeedsNoTreatment() {
    runner().write("target.csv", "site\nb\nb\n");
    ResultLookup run =
        runner().run(tiny("set: 1", "reference: s, standardise_to: {file: target.csv}"), TINY);
    assertThat(run.risk("s")).isCloseTo(0.75, within(1e-9));
    assertThat(run.row("risk", "natural", "(study cohort)").estimate())
        .isCloseTo(10 / 24.0, within(1e-9));
    assertThat(runner().errors(tiny("set: 1", "standardise_to: {file: target.csv}"), TINY))
        .anyMatch(error -> error.contains("natural course is unknown"));
    runner().write("target.csv", "site,x\nb,0\nc,1\n");
    assertThat(runner().errors(tiny("set: 1", "standardise_to: {file: target.csv}"), TINY))
        .anyMatch(error -> error.contains("line 3, column site"));
  }

  @Test
  void theExampleIsItsGeneratorsAndEqualsR() {
    assertThat(STUDY.resolveSibling("cohort.csv")).hasContent(COHORT);
    ResultLookup run = runner().run(STUDY, Optional.empty());
    // survival 3.5-3: survfit(Surv(months, infected) ~ 1), and survfit(coxph(...), newdata, ctype =
    // 1).
    assertThat(run.risk("observed")).isCloseTo(0.2000450485811, within(1e-10));
    assertThat(run.estimate("restricted-mean", "observed")).isCloseTo(43.09106334252, within(1e-9));
    assertThat(run.in("cox").coefficient("outcome", "factor(deprivation)[3]"))
        .isCloseTo(0.64503826472346, within(1e-8));
    assertThat(run.in("cox").risk("natural")).isCloseTo(0.2865674092093, within(1e-9));
    assertThat(run.in("cox").risk("down by 1")).isCloseTo(0.2236722536557, within(1e-9));
  }

  @Test
  void competingCoxHazardsEqualRsMultiStateCurves() {
    // survfit(coxph(Surv(months, cause) ~ deprivation + age, id = person, ties = "breslow"),
    // newdata)
    String study =
        policy(
            "competing: months < 48 & !infected",
            "hazard: cox, ties: breslow, competing_model: deprivation + age");
    ResultLookup run = runner().run(study, COHORT);
    assertThat(run.risk("s")).isCloseTo(0.1206604190051, within(1e-8));
    assertThat(run.risk("observed")).isCloseTo(0.1826666666667, within(1e-10));
  }

  @Test
  void aLargeCohortGivesTheTrueRisks() {
    ResultLookup run =
        runner().run(STUDY, Optional.of(BaselinePolicyCohort.cohort(20_000, 3)), "logistic");
    // The tolerance is three standard errors of the least certain of them.
    assertThat(run.risk("natural"))
        .isCloseTo(BaselinePolicyCohort.trueRisk(0, 100_000), within(0.016));
    assertThat(run.risk("down by 2"))
        .isCloseTo(BaselinePolicyCohort.trueRisk(2, 100_000), within(0.016));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hazard: cox", "hazard: pooled-logistic"})
  void aReplicateIsTheAnalysisOfTheResampledData(String keys) {
    String data = BaselinePolicyCohort.cohort(400, 2020);
    ResultLookup boot = runner().run(policy("", keys + ", bootstrap: {replicates: 1}"), data);
    ResultLookup copied = runner().run(policy("", keys), StudyRunner.resample(data, 1, 1));
    for (String estimand : List.of("risk", "hazard-ratio", "restricted-mean-difference")) {
      assertThat(boot.replicate(1, boot.row(estimand, "s", "")))
          .isCloseTo(copied.estimate(estimand, "s"), within(1e-7));
    }
  }

  @Test
  void aLevelMissingFromResamplesBreaksNothing() {
    ResultLookup run =
        runner()
            .run(
                policy("", "hazard: cox, bootstrap: {replicates: 30}")
                    .replace("+ age", "+ factor(person < 3)"),
                BaselinePolicyCohort.cohort(200, 4));
    assertThat(run.row("risk", "s", "").replicates()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "+ age|+ months|tells how or when follow-up ended",
            "+ age|+ .time, hazard: cox|baseline terms alone",
        "+ age|+ age, ties: breslow|belongs to a Cox model",
            "+ age|+ strata(insured)|belongs in Cox models"
      })
  void whatWouldMisleadIsRefused(String written, String replacement, String message) {
    assertThat(runner().errors(policy("", "").replace(written, replacement), COHORT))
        .singleElement()
        .asString()
        .contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hazard: cox", "hazard: pooled-logistic"})
  void anArmWithNoEventsHasNoRiskAndNoRatio(String keys) {
    ResultLookup run =
        runner()
            .run(
                tiny("set: 1", keys + ", bootstrap: {replicates: 20}").replace("site * x", "x"),
                TINY.replace(",1,1,1\n", ",1,1,0\n"));
    assertThat(run.risk("s")).isZero();
    assertThat(run.row("risk", "s", "").interval().upper()).isZero();
    assertThat(run.estimate("risk-ratio", "s")).isNaN();
    assertThat(run.estimate("hazard-ratio", "s")).isNaN();
    assertThat(run.warnings())
        .anyMatch(warning -> warning.contains("Separation"))
        .noneMatch(warning -> warning.contains("says nothing"));
  }

  @Test
  void aTargetFilesLabelsMayLookLikeNumbers() {
    runner().write("target.csv", "site,x\n01,0\n");
    ResultLookup run =
        runner()
            .run(
                tiny("set: 1", "standardise_to: {file: target.csv}")
                    .replace("site * x", "factor(site) * x"),
                TINY.replace(",b,", ",01,"));
    assertThat(run.risk("s")).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void aRuleThatWouldChangeLaterIsWarnedOf() {
    assertThat(runner().run(tiny("set: cumsum(lag(x)) < 2", ""), TINY).warnings())
        .singleElement()
        .asString()
        .contains("judged at entry alone");
  }

  @Test
  void aLevelThatNobodyHasIsNeverPredicted() {
    String study =
        policy("", "")
            .replace("set: 1", "set: 0")
            .replace("model: deprivation", "model: factor(deprivation)");
    assertThat(runner().errors(study, COHORT))
        .singleElement()
        .asString()
        .contains("line 3", "sets 'deprivation' to 0", "one of 1, 2, 3");
    assertThatThrownBy(() -> runner().run(study.replace("set: 0", "set: deprivation - 1"), COHORT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot predict: factor(deprivation)");
  }

  @Test
  void aTimeVaryingColumnIsHeldAtItsFirstValue() {
    String study =
        "data: {file: data.csv, id: patient, start: from, stop: to, treatment: male, outcome: death}\n"
            + "analyses: {main: {estimator: g-computation, model: male + %s}}\n";
    String data = WhenToStartExample.DESIGN.cohort(300, 1);
    ResultLookup held = runner().run(study.formatted("log_cd4"), data);
    assertThat(held.risk("natural"))
        .isEqualTo(runner().run(study.formatted("first(log_cd4)"), data).risk("natural"));
    assertThat(held.warnings())
        .singleElement()
        .asString()
        .contains("uses its first value throughout");
  }
}
