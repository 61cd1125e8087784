package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.StudyRunner;

/**
 * Tests that every estimator runs valid studies at the extremes, such as one period, no censoring
 * or awkward column names.
 */
class MinimalStudiesTest {
  private static final String COHORT = BuiltInEstimatorFixture.cohort(4);
  private @TempDir Path folder;

  /**
   * Runs a study and returns its estimates, which must be finite. Those of snaft under "never" are
   * left out, because recensoring leaves them undefined at late times.
   */
  private double[] estimates(String study, String data) {
    List<EstimateRow> rows =
        new StudyRunner(folder, BuiltInEstimatorFixture.estimators())
            .run(study, data)
            .analysis()
            .estimates();
    double[] estimates =
        rows.stream()
            .filter(row -> !(study.contains("snaft") && row.key().strategy().equals("never")))
            .mapToDouble(EstimateRow::estimate)
            .toArray();
    assertThat(DoubleStream.of(estimates)).isNotEmpty().allMatch(Double::isFinite);
    return estimates;
  }

  /**
   * Nobody is lost in the second or the last period. A censoring model with a term for every period
   * must agree with one that is fitted to the first and the third alone.
   */
  @ParameterizedTest
  @EnumSource
  void aPeriodWithNoCensoring(BuiltInEstimatorFixture method) {
    String model = "censoring: {denominator: x}";
    double[] limit =
        estimates(
            method
                .study(4)
                .replace(
                    model,
                    "censoring: {denominator: {terms: factor(from), where: from == 0 | from == 2, otherwise: 0}}"),
            COHORT);
    assertThat(
            estimates(
                method.study(4).replace(model, "censoring: {denominator: factor(from)}"), COHORT))
        .containsExactly(limit, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource
  void noCensoringAtAll(BuiltInEstimatorFixture method) {
    String data = BuiltInEstimatorFixture.cohort(3).replaceAll("(?m)^.*,1,[01]\n", "");
    String unweighted = method.study(3).replace(", censoring: {denominator: x}", "");
    assertThat(estimates(method.study(3), data))
        .containsExactly(estimates(unweighted, data), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void onePeriod(BuiltInEstimatorFixture method) throws IOException {
    writesAReport(method.study(1), BuiltInEstimatorFixture.cohort(1));
  }

  @ParameterizedTest
  @EnumSource
  void twoPeriods(BuiltInEstimatorFixture method) throws IOException {
    writesAReport(method.study(2), BuiltInEstimatorFixture.cohort(2));
  }

  /** A study written for a longer cohort has terms that a short one cannot estimate. */
  @ParameterizedTest
  @EnumSource
  void aStudyCutAfterOneOrTwoPeriods(BuiltInEstimatorFixture method) {
    String study =
        method
            .study(4)
            .replace("denominator: x", "denominator: x + factor(from) + lag(x)")
            .replace("a + x", "a + x + factor(from) + lag(a)");
    for (int periods = 1; periods <= 2; periods++) {
      estimates(study + "cut_at: " + periods, COHORT);
    }
  }

  @Test
  void withOnePeriodTheGFormulaIsGComputation() {
    StudyRunner runner = new StudyRunner(folder, BuiltInEstimatorFixture.estimators());
    String data = BuiltInEstimatorFixture.cohort(1);
    assertThat(runner.run(BuiltInEstimatorFixture.G_FORMULA.study(1), data).risk("always"))
        .isCloseTo(
            runner.run(BuiltInEstimatorFixture.G_COMPUTATION.study(1), data).risk("always"),
            within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void oneCovariateAndNoStrategies(BuiltInEstimatorFixture method) throws IOException {
    writesAReport(method.study(4).replaceAll("strategies.*\n", ""), COHORT);
  }

  private void writesAReport(String study, String data) throws IOException {
    estimates(study, data);
    Path out = folder.resolve("out");
    BuiltInEstimatorFixture.Exit exit =
        BuiltInEstimatorFixture.execute(
            "run",
            folder.resolve("study.yaml").toString(),
            "--replicates",
            "3",
            "--out",
            out.toString());
    assertThat(exit.status()).as(exit.text()).isZero();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("The cohort")
        .doesNotContain("NaN");
  }

  @ParameterizedTest
  @EnumSource
  void aColumnMayHaveAnyName(BuiltInEstimatorFixture method) {
    String cohort = BuiltInEstimatorFixture.cohort(2);
    double[] expected = estimates(method.study(2), cohort);
    for (String pair :
        List.of(
            "log lag",
            "first I",
            "time weight",
            "outcome censoring",
            "natural strategy",
            "(Intercept) term",
            "NA Inf")) {
      String[] names = pair.split(" ", -1);
      String study = rename(rename(method.study(2), "x", names[0]), "a", names[1]);
      double[] found =
          estimates(study, cohort.replace(",x,a,", "," + names[0] + "," + names[1] + ","));
      // A simulated variable's name picks its random numbers.
      assertThat(found)
          .as(pair)
          .containsExactly(
              expected, within(method == BuiltInEstimatorFixture.G_FORMULA ? 0.05 : 0));
    }
  }

  private static String rename(String study, String column, String name) {
    return study
        .replace("treatment: " + column + ",", "treatment: @,")
        .replaceAll("\\b" + column + ": \\{", "@: {")
        .replaceAll("\\b" + column + "\\b", name.matches("NA|Inf|\\(.*") ? "`@`" : "@")
        .replaceAll("(terms|denominator|model): (`[^,}]*)", "$1: '$2'")
        .replace("@", name);
  }

  @ParameterizedTest
  @EnumSource
  void theFileMayHaveAColumnNamedLikeTheClock(BuiltInEstimatorFixture method) {
    assertThat(
            estimates(
                method.study(4).replace("start: from", "start: .time"),
                COHORT.replace("from", ".time")))
        .containsExactly(estimates(method.study(4), COHORT));
  }
}
