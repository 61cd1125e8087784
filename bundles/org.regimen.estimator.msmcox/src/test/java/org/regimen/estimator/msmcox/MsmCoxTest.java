package org.regimen.estimator.msmcox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StructuralCohort;
import org.regimen.testing.StudyRunner;

/**
 * R's values are from version 4.2.2: weights built by hand from glm, lm or multinom, then coxph by
 * id.
 */
class MsmCoxTest {
  private static final Path EXAMPLE = StudyRunner.example("structural-cox/study.yaml");
  private static final String COHORT = StructuralCohort.cohort(3000, 2012);
  private static final String SMALL = StructuralCohort.cohort(600, 2012);
  private static final String WEIGHTS =
      "treatment: {numerator: male + lag(treated), denominator: male + lag(treated) + sick}, censoring: {numerator: 1, denominator: sick}";

  @TempDir private Path folder;

  private StudyRunner runner() {
    return new StudyRunner(folder, new MsmCox());
  }

  private static String study(String weights, String keys) {
    return """
        data:
          {file: data.csv, id: id, start: from, stop: to, outcome: died, censoring: lost, treatment: treated,
           derive: {dose: treated + sick * (id %%%% 2) + id %%%% 3 / 2, level: treated * (1 + id %%%% 2)}}
        strategies: {always: {set: 1}}
        weights: {%s}
        analyses: {main: {estimator: msm-cox, %s}}
        """
        .formatted(weights, keys);
  }

  private static void assertRatio(ResultLookup run, String term, double logRatio, double se) {
    EstimateRow row = run.row("hazard-ratio", "", term);
    assertThat(Math.log(row.estimate())).isCloseTo(logRatio, within(1e-8));
    assertThat(row.interval().se()).isCloseTo(se, within(1e-8));
    assertThat(row.interval().upper())
        .isCloseTo(Math.exp(logRatio + 1.959963984540054 * se), within(1e-7));
  }

  @Test
  void theExampleIsItsGeneratorsAndEqualsR() {
    assertThat(EXAMPLE.resolveSibling("cohort.csv")).hasContent(COHORT);
    ResultLookup run = runner().run(EXAMPLE, Optional.empty());
    assertRatio(run, "treated", -0.77839348703293, 0.10384323873848);
    assertRatio(run, "male", 0.45338477696222, 0.09720819846973);
    assertThat(run.risk("never")).isCloseTo(0.2604997874766, within(1e-9));
    assertThat(run.risk("always")).isCloseTo(0.1298831138962, within(1e-9));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void theDiagnosticsEqualR() {
    ResultLookup run = runner().run(study(WEIGHTS, "write_weights: true"), COHORT);
    assertThat(
            Stream.of("mean", "sd", "p99", "effective_size")
                .mapToDouble(c -> run.column("weights", c, "weight", "final", "time", "")[0])
                .toArray())
        .containsExactly(
            new double[] {0.992414920436, 0.3685405006124, 2.179245828979, 13134.75649887},
            within(1e-6));
    assertThat(
            Stream.of("before", "after")
                .mapToDouble(
                    c -> run.column("balance", c, "term", "sick", "time", "1", "previous", "0")[0])
                .toArray())
        .containsExactly(new double[] {0.477416802524602, 0.002137630030733}, within(1e-8));
    assertThat(Arrays.stream(run.column("row-weights", "final")).average().orElseThrow())
        .isCloseTo(0.992414920436, within(1e-9));
    ResultLookup truncated = runner().run(study(WEIGHTS + ", truncate: [5, 95]", ""), COHORT);
    assertThat(run.column("truncation", "estimate", "term", "treated", "lower_percentile", "5"))
        .containsExactly(truncated.row("hazard-ratio", "", "treated").estimate());
  }

  @Test
  void hazardRatiosBeforeAndAfterATimeEqualR() {
    ResultLookup run = runner().run(study(WEIGHTS, "split_at: 2.5"), COHORT);
    assertThat(run.coefficient("outcome", "treated[up to 2.5]"))
        .isCloseTo(-0.75398130028298, within(1e-8));
    assertThat(run.coefficient("outcome", "treated[after 2.5]"))
        .isCloseTo(-0.79546114966219, within(1e-8));
    assertThat(run.column("tests", "chi_square")[0]).isCloseTo(0.03963624388153, within(1e-8));
    assertThat(run.column("tests", "p_value")[0]).isCloseTo(0.8422, within(1e-4));
  }

  @Test
  void theCurveOfACumulativeExposureEqualsR() {
    assertThat(
            runner()
                .run(study(WEIGHTS, "model: cumsum(treated) + male, ties: breslow"), COHORT)
                .risk("always"))
        .isCloseTo(0.1400702248277, within(1e-9));
  }

  @Test
  void continuousAndCategoricalTreatmentsAndSeveralCausesEqualR() {
    Function<String, ResultLookup> run =
        kind ->
            runner()
                .run(
                    study(
                            "treatment: {numerator: male, denominator: male + sick, kind: "
                                + kind
                                + "}",
                            "")
                        .replace(
                            "treatment: treated",
                            kind.equals("continuous") ? "treatment: dose" : "treatment: level"),
                    COHORT);
    assertRatio(run.apply("continuous"), "dose", -0.7976298345879, 0.2246380158794);
    assertThat(run.apply("categorical").coefficient("outcome", "level[2]"))
        .isCloseTo(-0.5804375632837, within(1e-6));
    String causes =
        "censoring: {causes: {moved: {event: id %% 2, denominator: sick}, refused: {event: 1 - id %% 2, denominator: sick + male}}}";
    assertThat(runner().run(study(causes, ""), COHORT).coefficient("outcome", "treated"))
        .isCloseTo(-0.2876894034934, within(1e-8));
    assertThat(runner().errors(study(causes.replace("1 - id %% 2", "1"), ""), SMALL))
        .singleElement()
        .asString()
        .contains("exactly one of the causes");
  }

  @Test
  void weightingRemovesTheBiasOfAConventionalModel() {
    ResultLookup run =
        runner()
            .run(
                EXAMPLE,
                Optional.of(StructuralCohort.cohort(25_000, 1)),
                "weighted",
                "conventional");
    EstimateRow weighted = run.row("hazard-ratio", "", "treated");
    assertThat(Math.log(weighted.estimate()))
        .isCloseTo(Math.log(StructuralCohort.HAZARD_RATIO), within(3 * weighted.interval().se()));
    assertThat(run.risk("never"))
        .isCloseTo(
            1
                - (Math.exp(-6 * StructuralCohort.HAZARD) + Math.exp(-9 * StructuralCohort.HAZARD))
                    / 2,
            within(0.015));
    assertThat(run.in("conventional").row("hazard-ratio", "", "treated").interval().lower())
        .isGreaterThan(0.6);
  }

  @Test
  void aReplicateIsTheAnalysisOfTheResampledData() {
    String study = study(WEIGHTS + ", truncate: [1, 99]", "model: treated * male");
    ResultLookup boot = runner().run(study + "bootstrap: {replicates: 1}", SMALL);
    ResultLookup copied = runner().run(study, StudyRunner.resample(SMALL, 1, 1));
    assertThat(boot.replicate(1, boot.row("hazard-ratio", "", "treated:male")))
        .isCloseTo(copied.row("hazard-ratio", "", "treated:male").estimate(), within(1e-7));
    assertThat(boot.replicate(1, boot.row("risk", "always", "")))
        .isCloseTo(copied.risk("always"), within(1e-7));
  }

  @Test
  void anInfiniteCoefficientIsReportedAsThatAndRoundedTimesAreTied() {
    String study =
        "data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y}\nanalyses: {main: {estimator: msm-cox}}\n";
    ResultLookup run = runner().run(study, "id,t,a,y\n1,1,0,1\n2,2,1,0\n3,3,0,1\n");
    assertThat(run.coefficient("outcome", "a")).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(run.row("hazard-ratio", "", "a").estimate()).isZero();
    assertThat(run.row("hazard-ratio", "", "a").interval().se()).isNaN();
    // Efron's r / ((2r + 1)(3r + 1)) is greatest at 1 / sqrt(6).
    assertThat(
            runner()
                .run(study, "id,t,a,y\n1,0.3,1,1\n2,0.30000000000000004,0,1\n3,1,1,0\n")
                .coefficient("outcome", "a"))
        .isCloseTo(-Math.log(6) / 2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "numerator: male, denominator: male + sick|model: treated|which the model leaves out",
        "numerator: male, denominator: male|''|adjust for nothing",
        "numerator: male, denominator: sick|''|which its denominator does not",
        "numerator: 1, denominator: sick|model: treated + sick|changes after entry",
        "numerator: 1, denominator: sick + to|''|events shorten some rows",
        "numerator: 1, denominator: lag(treated) * sick * from + I(proxy * 3)|''|far from 1",
        "numerator: 1, denominator: lag(treated) * sick * from + I(proxy * 3)|''|Positivity is nearly violated"
      })
  void aPlausibleMistakeDrawsAWarning(String models, String keys, String message) {
    String data =
        SMALL
            .lines()
            .map(line -> line + "," + nearCopyOfTreatment(line))
            .collect(Collectors.joining("\n"));
    assertThat(runner().run(study("treatment: {" + models + "}", keys), data).warnings())
        .anyMatch(warning -> warning.contains(message));
  }

  private static String nearCopyOfTreatment(String line) {
    return line.startsWith("id")
        ? "proxy"
        : Double.toString(Double.parseDouble(line.split(",")[5]) + 0.6 * Math.sin(line.hashCode()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "variance: model|not valid with weights",
        "split_at: 6|events on both sides",
        "model: treated + lost|tells how or when"
      })
  void whatWouldMisleadIsRefused(String keys, String message) {
    assertThat(runner().errors(study(WEIGHTS, keys), SMALL))
        .singleElement()
        .asString()
        .contains(message);
  }
}
