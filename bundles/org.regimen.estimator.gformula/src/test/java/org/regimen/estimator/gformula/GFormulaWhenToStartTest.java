package org.regimen.estimator.gformula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;
import org.regimen.testing.WhenToStartExample;

class GFormulaWhenToStartTest {
  private static final Path STUDY = StudyRunner.example("when-to-start/g-formula.yaml");

  @TempDir private Path folder;

  private ResultLookup run(UnaryOperator<String> change, String data) throws IOException {
    String study =
        Files.readString(STUDY)
            .replace("format: 1", "")
            .replace("cohort.csv", "data.csv")
            .replace("simulate: 4000", "simulate: 400")
            .replace("replicates: 200", "replicates: 0")
            .replace("estimator: g-formula", "estimator: g-formula\n    hazard_ratio: false");
    return new StudyRunner(folder, new GFormula()).run(change.apply(study), data);
  }

  @Test
  void theExampleIsItsGeneratorsAndItsFitsEqualRs() {
    assertThat(STUDY.resolveSibling("cohort.csv"))
        .hasContent(WhenToStartExample.DESIGN.cohort(2000, 2011));
    ResultLookup run = new StudyRunner(folder, new GFormula()).run(STUDY, Optional.empty());
    // R 4.2.2 and survival 3.5-3:
    //   glm(death ~ age + male + log_cd4 + log_rna + aids + art, binomial)
    //   lm(log_cd4 ~ lag(log_cd4) + lag(log_rna) + lag(art), subset = from > 0)
    //   glm(art ~ log_cd4 + log_rna + aids, binomial, subset = from > 0 & !lag(art))
    //   lose <- glm(lost ~ log_cd4 + log_rna, binomial, subset = !death)
    //   stay <- 1 - predict(lose, d, "response"); w <- ave(1 / stay, patient, FUN = cumprod) * stay
    //   survfit(Surv(from, to, death) ~ 1, weights = w); weighted.mean(log_cd4, w * (to == 5))
    assertThat(run.coefficient("outcome", "art")).isCloseTo(-0.15431519759275, within(1e-9));
    assertThat(run.coefficient("log_cd4", "lag(art)")).isCloseTo(0.1014329176564, within(1e-9));
    assertThat(run.coefficient("art", "aids")).isCloseTo(0.52926455727191, within(1e-9));
    assertThat(run.risk("observed")).isCloseTo(0.25693259361187, within(1e-9));
    assertThat(run.curve("covariate-mean", "observed", "log_cd4")[9])
        .isCloseTo(6.01669217730098, within(1e-9));
  }

  @Test
  void aLargeCohortGivesTheTrueRisks() throws IOException {
    ResultLookup run =
        run(
            study -> study.replace("simulate: 400", "simulate: 30000"),
            WhenToStartExample.DESIGN.cohort(30_000, 5));
    // The tolerance is three standard errors of the least certain of them.
    WhenToStartExample.TRUE_RISKS.forEach(
        (strategy, risk) ->
            assertThat(run.risk(strategy)).as(strategy).isCloseTo(risk, within(0.012)));
  }

  @Test
  void theMonteCarloErrorIsTheSpreadOverSeeds() throws IOException {
    String data = WhenToStartExample.DESIGN.cohort(150, 6);
    List<ResultLookup> runs = new ArrayList<>();
    for (int seed = 0; seed < 80; seed++) {
      String seeded = "seed: " + seed;
      runs.add(run(study -> withFewerAndMoreHistories(study).replace("seed: 2011", seeded), data));
    }
    assertErrorIsSpread(runs.stream().map(run -> run.in("fewer")).toList());
    assertErrorIsSpread(runs.stream().map(run -> run.in("simulated")).toList());
  }

  /** The study's analysis has more histories than there are subjects, and a copy has fewer. */
  private static String withFewerAndMoreHistories(String study) {
    String copy = study.substring(study.indexOf("  simulated:")).replace("simulated:", "fewer:");
    return study.replace("350, 200", "200") + copy.replace("simulate: 400", "simulate: 75");
  }

  private static void assertErrorIsSpread(List<ResultLookup> runs) {
    for (String estimand : List.of("risk", "risk-difference", "restricted-mean", "intervened")) {
      List<EstimateRow> rows =
          runs.stream().map(run -> run.row(estimand, "start below 200", "")).toList();
      double mean = rows.stream().mapToDouble(EstimateRow::estimate).average().orElseThrow();
      double spread =
          Math.sqrt(
              rows.stream().mapToDouble(row -> Math.pow(row.estimate() - mean, 2)).sum()
                  / (rows.size() - 1));
      assertThat(rows.stream().mapToDouble(EstimateRow::monteCarloError).average().orElseThrow())
          .as(estimand)
          .isCloseTo(spread, withinPercentage(25));
    }
  }

  @Test
  void aStrategysRiskDoesNotDependOnTheOthersOrOnTheBootstrap() throws IOException {
    String data = WhenToStartExample.DESIGN.cohort(300, 7);
    ResultLookup fewer =
        run(
            study -> study.replace("350, 200", "200").replace("replicates: 0", "replicates: 3"),
            data);
    assertThat(fewer.risk("start below 200"))
        .isEqualTo(run(study -> study, data).risk("start below 200"));
  }

  @Test
  void aReplicateIsTheAnalysisOfTheResampledData() throws IOException {
    String data = WhenToStartExample.DESIGN.cohort(300, 8);
    UnaryOperator<String> early = study -> study.replace("report_at: [5]", "report_at: [0.5]");
    ResultLookup boot =
        run(study -> early.apply(study).replace("replicates: 0", "replicates: 2"), data);
    ResultLookup copied = run(early, StudyRunner.resample(data, 2011, 2));
    // Nothing has been drawn by the end of the first row.
    assertThat(boot.replicate(2, boot.row("risk", "start below 350", "")))
        .isCloseTo(copied.risk("start below 350"), within(1e-8));
  }

  @Test
  void tooFewHistoriesAndAWrongModelAreWarnedOf() throws IOException {
    String data = WhenToStartExample.DESIGN.cohort(400, 9);
    ResultLookup few =
        run(
            study ->
                study
                    .replace("simulate: 400", "simulate: 40")
                    .replace("replicates: 0", "replicates: 20"),
            data);
    assertThat(few.warnings()).anyMatch(warning -> warning.contains("Monte Carlo error"));
    ResultLookup wrong =
        run(
            study ->
                study
                    .replace("replicates: 0", "replicates: 100")
                    .replace("350, 200", "200")
                    .replace("[5]", "[1]")
                    .replace(
                        "model: age + male + log_cd4 + log_rna + aids + art",
                        "model: art + I(from^4) - 1"),
            data);
    assertThat(wrong.warnings())
        .anyMatch(warning -> warning.contains("natural course differs from the data"));
  }

  @Test
  void stoppingATreatmentThatNobodyStopsIsWarnedOf() throws IOException {
    ResultLookup run =
        run(
            study ->
                study
                    .replace(
                        "absorbing\n        terms: log_cd4 + log_rna + aids",
                        "binary\n        terms: log_cd4")
                    .replace(
                        "start_when: log_cd4 < log(x) | aids\n    grace: 1",
                        "set: log_cd4 < log(x)"),
            WhenToStartExample.DESIGN.cohort(300, 10));
    assertThat(String.join("\n", run.warnings()))
        .contains(
            "its model lets simulated people stop",
            "some people stop 'art', which nobody in the data does");
  }

  @Test
  void aTreatmentMayBeModelledInTheFirstRow() throws IOException {
    String data = WhenToStartExample.DESIGN.cohort(300, 10);
    double rows = run(study -> study, data).column("models", "rows", "model", "art")[0];
    ResultLookup run =
        run(
            study ->
                study.replace(
                    "terms: log_cd4 + log_rna + aids",
                    "terms: log_cd4 + log_rna + aids\n        first_row: modelled"),
            data);
    assertThat(run.column("models", "rows", "model", "art")).containsExactly(rows + 300);
    assertThat(
            run.analysis().curves().stream()
                .filter(row -> row.time() == 0.5)
                .mapToDouble(EstimateRow::monteCarloError))
        .anyMatch(error -> error > 0);
  }
}
