package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Finding;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * Tests the warnings and errors for a study that uses a column in a way that its values do not
 * suit.
 */
class DeclaredColumnsTest {
  private static final String ROWS = BuiltInEstimatorFixture.cohort(4);

  @TempDir private Path folder;

  private StudyPlan check(String data, String rest) {
    return new StudyRunner(folder, BuiltInEstimatorFixture.estimators())
        .check(
            """
            data: {file: data.csv, id: id, start: from, stop: to, outcome: y, %s,
              derive: {code: 1 + id %%%% 3, b: x > 2.5, ever: cummax(x > 3), dose: "pmax(0, x - 2.5)"}}
            %s
            """
                .formatted(data, rest),
            ROWS);
  }

  private List<String> warnings(String data, String rest) {
    StudyPlan plan = check(data, rest);
    assertThat(ResultLookup.lines(plan.findings(), Finding.Severity.ERROR)).isEmpty();
    return ResultLookup.lines(plan.findings(), Finding.Severity.WARNING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "code|g-computation, model: #",
        "code|g-formula, model: #",
        "code|msm-cox, model: #",
        "code|case-cohort, subcohort: sub, model: #",
        "a|ipw-kaplan-meier, weights: {treatment: {denominator: #}}}, other: {estimator: msm-cox, model: a + factor(code)"
      })
  void aCodeUsedAsASlopeIsWarnedOf(String treatment, String analysis) {
    Function<String, List<String>> with =
        term ->
            warnings(
                "treatment: " + treatment,
                "analyses: {main: {estimator: " + analysis.replace("#", term) + "}}");
    assertThat(with.apply("code"))
        .singleElement()
        .asString()
        .contains("Write factor(code)", "I(code)");
    assertThat(with.apply("factor(code)")).isEmpty();
    assertThat(with.apply("I(code)")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "b|normal|only the values 0, 1|binary",
        "dose|normal|it is 0 in|zero-inflated-lognormal",
        "ever|binary|never goes back|absorbing"
      })
  void aCovariatesKindIsHeldAgainstItsValues(
      String name, String wrong, String message, String right) {
    Function<String, List<String>> with =
        kind ->
            warnings(
                "treatment: sub",
                "analyses: {main: {estimator: g-formula, covariates: {%s: {kind: %s, terms: 1}}, model: sub + %s}}"
                    .formatted(name, kind, name));
    assertThat(with.apply(wrong)).singleElement().asString().contains(message, right);
    assertThat(with.apply(right)).isEmpty();
  }

  @Test
  void aBaselineCovariateWithAModelAndAContinuousTreatmentOfFewValuesAreWarnedOf() {
    assertThat(
            warnings(
                "treatment: sub",
                "analyses: {main: {estimator: g-formula, covariates: {code: {kind: categorical, terms: 1}}, model: sub + code}}"))
        .singleElement()
        .asString()
        .contains("never changes");
    assertThat(
            warnings(
                "treatment: code",
                "analyses: {main: {estimator: msm-cox, model: I(code), weights: {treatment: {kind: continuous, numerator: 1, denominator: x}}}}"))
        .singleElement()
        .asString()
        .contains("only the values 1, 2, 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"msm-cox", "case-cohort, subcohort: sub"})
  void aTreatmentWithNoWeightsIsWarnedOfInAWeightedModel(String estimator) {
    String study =
        "analyses: {main: {estimator: %s, weights: {treatment: {column: a, denominator: x}}, model: %s}}";
    assertThat(warnings("treatment: [a, b]", study.formatted(estimator, "a + b")))
        .singleElement()
        .asString()
        .contains("'b', but only 'a' has weights");
    assertThat(warnings("treatment: [a, b]", study.formatted(estimator, "a"))).isEmpty();
  }

  @Test
  void aStrategyThatSetsATreatmentWhichTheCoxModelLacksIsWarnedOf() {
    assertThat(
            warnings(
                "treatment: [a, b]",
                "strategies: {both: {set: {a: 1, b: 1}}}\nanalyses: {main: {estimator: msm-cox, model: a}}"))
        .singleElement()
        .asString()
        .contains("'both' changes 'b', which no model reads");
  }

  @ParameterizedTest
  @ValueSource(strings = {"msm-cox", "g-computation", "g-formula"})
  void aLevelThatNobodyHasIsRefusedAtTheStrategysLine(String estimator) {
    StudyPlan plan =
        check(
            "treatment: code",
            "strategies: {slip: {set: 4}}\nanalyses: {main: {estimator: "
                + estimator
                + ", model: factor(code)}}");
    assertThat(ResultLookup.lines(plan.findings(), Finding.Severity.ERROR))
        .singleElement()
        .asString()
        .contains("line 4", "'slip' sets 'code' to 4", "one of 1, 2, 3");
  }
}
