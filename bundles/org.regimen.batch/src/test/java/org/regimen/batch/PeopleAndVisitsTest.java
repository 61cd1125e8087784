package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.data.Table;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** The example of a clinic's records, from its two tables to its estimates. */
class PeopleAndVisitsTest {
  private static final Path STUDY = StudyRunner.example("people-and-visits/study.yaml");
  private @TempDir Path folder;

  @Test
  void theExampleIsWhatItsGeneratorDraws() {
    ClinicCohort clinic = ClinicCohort.draw(1000, 2016);
    assertThat(STUDY.resolveSibling("people.csv")).hasContent(clinic.people());
    assertThat(STUDY.resolveSibling("visits.csv")).hasContent(clinic.visits());
  }

  /*
   * R 4.2 with survival, where p and v are the two tables with dates as months since enrolled:
   *   p$lostat <- ceiling(sapply(split(v$t, v$patient),
   *       function(t) t[which(diff(c(t, Inf)) > 12)[1]] + 12))
   *   p$end <- pmin(p$exit, p$lostat); p$y <- p$status == "dead" & p$exit <= p$lostat
   *   r <- survSplit(Surv(end, y) ~ ., p, cut = 1:36, start = "start")
   *   r$a <- !is.na(r$began) & r$began <= r$start
   *   asof <- ifelse(r$a & r$began > r$start - 1, r$began, r$start)
   *   v <- v[!is.na(v$cd4), ]; k <- neardate(r$patient, v$patient, asof, v$t, best = "prior")
   *   r$cd4 <- v$cd4[k]; r$tested <- !duplicated(k)
   * The hazard ratio is coxph's, with weights from glm(a ~ log(cd4)) among the untreated.
   */
  @Test
  void agreesWithR() {
    ResultLookup run =
        new StudyRunner(folder, BuiltInEstimatorFixture.estimators())
            .run(STUDY, Optional.empty(), "weighted");
    Table rows = run.results().plan().preparedRows().orElseThrow();
    double[] sums =
        Stream.of("stop", "therapy", "cd4", "tested", "outcome", "censoring")
            .mapToDouble(name -> Arrays.stream(rows.column(name).orElseThrow().values()).sum())
            .toArray();
    assertThat(rows.rowCount()).isEqualTo(26_800);
    assertThat(sums)
        .containsExactly(
            new double[] {443431.689938, 9365, 11343163, 5518, 341, 144}, within(1e-6));
    assertThat(run.row("hazard-ratio", "", "therapy").estimate())
        .isCloseTo(0.5304016422, within(1e-8));
  }

  @Test
  void prepareWritesRowsThatGiveTheSameEstimates() throws IOException {
    BuiltInEstimatorFixture.Exit exit =
        BuiltInEstimatorFixture.execute("prepare", STUDY.toString(), "--out", folder.toString());
    assertThat(exit.status()).as(exit.text()).isZero();
    String text = Files.readString(STUDY);
    StudyRunner runner = new StudyRunner(folder, BuiltInEstimatorFixture.estimators());
    Path again =
        runner.write(
            "again.yaml",
            "format: 1\ndata: {file: rows.csv, id: patient, start: start, stop: stop, treatment: therapy, outcome: outcome, censoring: censoring}\n"
                + text.substring(text.indexOf("weights:")));
    assertThat(runner.run(again, Optional.empty(), "weighted").row("hazard-ratio", "", "therapy"))
        .isEqualTo(
            runner.run(STUDY, Optional.empty(), "weighted").row("hazard-ratio", "", "therapy"));

    BuiltInEstimatorFixture.Exit onItsInput =
        BuiltInEstimatorFixture.execute("prepare", again.toString(), "--out", folder.toString());
    assertThat(onItsInput.status()).isEqualTo(2);
    assertThat(onItsInput.text()).contains("the study reads it");
  }

  @Test
  void everyEstimatorTakesRowsCutFromVisits() throws IOException {
    String text =
        Files.readString(STUDY).replace("grid: 1", "grid: 3\n  planned_end: 1095 / 30.4375");
    ClinicCohort clinic = ClinicCohort.draw(300, 1);
    StudyRunner runner = new StudyRunner(folder, BuiltInEstimatorFixture.estimators());
    runner.write("people.csv", clinic.people());
    runner.write("visits.csv", clinic.visits());
    String analyses =
        """
          censoring: {denominator: log(cd4)}
        strategies: {never: {set: 0}}
        report_at: [12]
        analyses:
          simulated:
            estimator: g-formula
            simulate: 600
            model: log(cd4) + therapy
            covariates:
              tested: {kind: binary, terms: lag(tested)}
              cd4: {kind: normal, terms: lag(cd4) + lag(therapy), where: tested == 1, otherwise: lag(cd4)}
              therapy: {kind: absorbing, terms: log(cd4)}
          standardised: {estimator: g-computation, model: first(cd4) + first(therapy)}
          curves: {estimator: ipw-kaplan-meier}
          cox: {estimator: msm-cox}
          sampled: {estimator: case-cohort, subcohort_fraction: 0.5}
          nested: {estimator: snaft}
        """;
    ResultLookup run =
        runner.run(
            runner.write("study.yaml", text.substring(0, text.indexOf("analyses:")) + analyses),
            Optional.empty());
    double observed = run.in("curves").risk("natural");
    assertThat(run.in("simulated").risk("natural")).isCloseTo(observed, within(0.04));
    assertThat(run.in("standardised").risk("natural")).isCloseTo(observed, within(0.04));
    assertThat(run.results().analyses()).hasSize(6);
  }
}
