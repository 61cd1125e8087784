package org.regimen.estimator.gformula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.ExactCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** Each risk is 1/2 + (E l1 - E a1) / 4, with E l1 = 1/4 + E a0 / 2. */
class GFormulaStrategiesTest {
  @TempDir private Path folder;

  private static String study(String roles, String strategy, String keys) {
    return """
        data: {file: data.csv, id: id, time: t, treatment: a, outcome: y, %s}
        strategies: {s: {%s}}
        analyses:
          main:
            estimator: g-formula
            simulate: 51200
            covariates:
              l: {kind: binary, terms: lag(a)}
              a: {kind: binary, terms: l}
            model: {terms: l * a, where: t == 1, otherwise: 0}
            %s
        """
        .formatted(roles, strategy, keys);
  }

  private ResultLookup run(String roles, String strategy, String keys) {
    return new StudyRunner(folder, new GFormula())
        .run(study(roles, strategy, keys), ExactCohort.csv(!roles.isEmpty()));
  }

  private static void assertWithinError(EstimateRow row, double truth) {
    assertThat(row.monteCarloError()).isLessThan(0.003);
    assertThat(row.estimate()).isCloseTo(truth, within(4 * row.monteCarloError() + 1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set: 1|1|1",
        "set: 0|0|0",
        "set: l|0|0.25",
        "set: 1 - a|0.5|0.5",
        "set: 1, where: .time == 0|1|0.625",
        "set: lag(a), where: t > 0|0.5|0.5",
        "set: 1, probability: 0.5|0.75|0.78125",
        "set: 1, probability: 0.25, otherwise: 0|0.25|0.25",
        "set: 1, probability: 0.5, probability_per: subject|0.75|0.75",
        "set: 1, probability: a, probability_per: subject|0.5|0.6875",
        "start_when: l|0|0.25",
        "start_when: l, grace: 1|0|0.1875",
        "start_when: TRUE, grace: 1|0.5|1",
        "start_when: TRUE, grace: 2|0.5|0.6875",
        "start_when: TRUE, grace: 3, during_grace: uniform|0.25|0.5",
        "start_when: l, probability: 0.5|0.25|0.375"
      })
  void theRiskIsTheGFormulasSum(String strategy, double first, double second) {
    assertWithinError(
        run("", strategy, "").row("risk", "s", ""), 0.5 + (0.25 + first / 2 - second) / 4);
  }

  @Test
  void contrastsSharesAndTheObservedCourse() {
    ResultLookup run = run("", "set: 1", "subgroups: {treated: a == 1}");
    assertThat(run.risk("observed")).isCloseTo(0.5, within(1e-15));
    assertWithinError(run.row("risk-difference", "s", ""), -1 / 16.0);
    assertWithinError(run.row("intervened", "s", ""), 1 - 0.5 * 0.625);
    assertWithinError(run.row("intervened-time", "s", ""), (0.5 + 0.375) / 2);
    assertWithinError(run.row("risk", "natural", "treated"), 0.5 + (0.75 - 0.625) / 4);
    assertThat(run.estimate("restricted-mean", "s")).isCloseTo(2, within(1e-12));
    assertThat(run.curve("covariate-mean", "observed", "l")).containsExactly(0, 0.5);
    assertThat(run.curve("covariate-mean", "natural", "l"))
        .containsExactly(new double[] {0, 0.5}, within(0.01));
  }

  @Test
  void aCompetingEventHalvesTheRiskUnlessItIsRemoved() {
    ResultLookup total =
        run("competing: d", "set: 1", "competing_model: {terms: 1, where: t == 1, otherwise: 0}");
    assertWithinError(total.row("risk", "s", ""), 7 / 32.0);
    assertThat(total.risk("observed")).isCloseTo(0.25, within(1e-15));
    ResultLookup direct = run("competing: d", "set: 1", "competing_as: censoring");
    assertWithinError(direct.row("risk", "s", ""), 7 / 16.0);
    assertThat(direct.risk("observed")).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void aStrategyThatChangesNothingSharesTheNaturalCoursesNumbers() {
    ResultLookup run = run("", "set: a", "");
    assertThat(run.estimate("risk-difference", "s")).isZero();
    assertThat(run.estimate("hazard-ratio", "s")).isCloseTo(1, within(1e-10));
  }

  @Test
  void writtenHistoriesAreThoseThatGaveTheRisk() {
    String study = study("", "set: 1", "write_histories: 512").replace("51200", "512");
    ResultLookup run = new StudyRunner(folder, new GFormula()).run(study, ExactCohort.csv(false));
    assertThat(run.column("histories", "a", "strategy", "s")).hasSize(1024).containsOnly(1);
    assertThat(
            Arrays.stream(run.column("histories", ".risk", "strategy", "s", ".time", "1"))
                .average()
                .orElseThrow())
        .isCloseTo(run.risk("s"), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "terms: lag(a)|terms: a|reads 'a' before it is drawn",
        "l: {kind: binary, terms: lag(a)}|''|'''l'' changes within subjects but has no model'",
        "a: {kind: binary, terms: l}|''|the natural course needs one",
        "l * a|l * a + lag(y)|tells how or when follow-up ended",
        "set: 1|set: 0.5|but it is 0 or 1",
        "outcome: y,|outcome: y, competing: d|exactly one of competing_model and competing_as",
        "l: {kind: binary|l: {first_row: modelled, kind: binary|Only a treatment",
        "l: {kind: binary|l: {kind: truncated-normal, lower: 0.5|is not from 0.5 to Inf"
      })
  void whatCannotBeSimulatedIsRefused(String written, String replacement, String message) {
    String study = study("", "set: 1", "").replace(written, replacement);
    assertThat(new StudyRunner(folder, new GFormula()).errors(study, ExactCohort.csv(false)))
        .anyMatch(error -> error.contains(message));
  }

  @Test
  void lateEntryIsRefused() {
    assertThat(
            new StudyRunner(folder, new GFormula())
                .errors(study("", "set: 1", ""), ExactCohort.csv(false) + "999,1,0,0,0,0\n"))
        .anyMatch(error -> error.contains("subject 999") && error.contains("enter at time 0"));
  }

  @Test
  void troubledFitsAreReportedByModelAndTerm() {
    String study =
        study("", "set: 1", "")
            .replace("{terms: l * a, where: t == 1, otherwise: 0}", "l + a + I(1 - a) + t");
    assertThat(
            String.join(
                "\n",
                new StudyRunner(folder, new GFormula())
                    .run(study, ExactCohort.csv(false))
                    .warnings()))
        .contains(
            "Dropped from the model 'outcome'",
            "I(1 - a).",
            "Separation in the model 'outcome'",
            "infinite: (Intercept), t.");
  }

  @Test
  void aStrategyThatNeedsADroppedTermIsWarnedOf() {
    String study = study("", "set: 1", "").replace("terms: lag(a)", "terms: lag(a) + first(entry)");
    String data =
        ExactCohort.csv(false)
            .lines()
            .map(line -> line + "," + (line.startsWith("id") ? "entry" : line.split(",")[3]))
            .collect(Collectors.joining("\n"));
    assertThat(new StudyRunner(folder, new GFormula()).run(study, data).warnings())
        .anyMatch(
            warning ->
                warning.contains("Under 's', the model 'l' needs the dropped term first(entry)"))
        .noneMatch(warning -> warning.contains("Under 'natural'"));
  }
}
