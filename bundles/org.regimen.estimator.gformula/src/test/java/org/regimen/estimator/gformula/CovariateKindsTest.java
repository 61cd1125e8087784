package org.regimen.estimator.gformula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * The final outcome is the covariate's last value plus noise, so its mean under a strategy is
 * known.
 */
class CovariateKindsTest {
  @TempDir private Path folder;

  private interface Generator {
    double draw(CohortDraws draws, int treated);
  }

  private static String cohort(Generator covariate) {
    CohortDraws draws = new CohortDraws(11);
    StringBuilder csv = new StringBuilder("id,t,x,a,b,y\n");
    for (int id = 1; id <= 10_000; id++) {
      int a = draws.bernoulli(0.7);
      int b = draws.bernoulli(0.7);
      double x = rounded(covariate.draw(draws, a * b));
      csv.append(CohortDraws.csvLine(id, 0, rounded(covariate.draw(draws, 0)), a, b, Double.NaN))
          .append(CohortDraws.csvLine(id, 1, x, a, b, rounded(x + draws.normal(0, 0.1))));
    }
    return csv.toString();
  }

  /** Short numbers are quicker to write and read. Rounding up keeps a positive one positive. */
  private static double rounded(double x) {
    return Math.ceil(1e4 * x) / 1e4;
  }

  private ResultLookup run(String model, String derive, Generator covariate) {
    return new StudyRunner(folder, new GFormula())
        .run(
            """
        data: {file: data.csv, id: id, time: t, treatment: [a, b], outcome: y, outcome_type: final-continuous, derive: {%s}}
        strategies: {both: {set: {a: 1, b: 1}}}
        analyses:
          main:
            estimator: g-formula
            simulate: 60000
            covariates: {%s}
            model: x
        """
                .formatted(derive, model),
            cohort(covariate));
  }

  private void assertMean(String kind, Generator covariate, double truth) {
    ResultLookup run = run("x: {terms: I(a * b), " + kind + "}", "", covariate);
    assertThat(run.estimate("mean", "both")).isCloseTo(truth, within(0.035));
    assertThat(run.estimate("mean", "natural"))
        .isCloseTo(run.estimate("mean", "observed"), within(0.015));
  }

  @Test
  void normal() {
    assertMean("kind: normal", (draws, treated) -> draws.normal(2 * treated, 1), 2);
  }

  @Test
  void truncatedNormal() {
    // A standard normal above 0 has mean sqrt(2 / pi).
    Generator generator =
        (draws, treated) ->
            DoubleStream.generate(() -> draws.normal(1 - treated, 1))
                .filter(x -> x > 0)
                .findFirst()
                .orElseThrow();
    assertMean("kind: truncated-normal, lower: 0", generator, Math.sqrt(2 / Math.PI));
  }

  @Test
  void zeroInflatedLognormal() {
    assertMean(
        "kind: zero-inflated-lognormal",
        (draws, treated) ->
            draws.bernoulli(0.3 + 0.3 * treated) * Math.exp(draws.normal(-0.2 * treated, 0.5)),
        0.6 * Math.exp(-0.075));
  }

  @Test
  void categoricalLevelsAreDrawnNotPicked() {
    assertMean(
        "kind: categorical",
        (draws, treated) ->
            1 + draws.bernoulli(0.2 + 0.4 * treated) + draws.bernoulli(0.2 + 0.4 * treated),
        2.2);
  }

  @Test
  void drawsAreClampedToTheObservedRangeUnlessLifted() {
    Generator rare = (draws, treated) -> draws.bernoulli(0.05);
    assertThat(run("x: {terms: 1, kind: normal}", "", rare).estimate("mean", "natural"))
        .isGreaterThan(0.1);
    assertThat(
            run("x: {terms: 1, kind: normal, clamp: false}", "", rare).estimate("mean", "natural"))
        .isCloseTo(0.05, within(0.008));
  }

  @Test
  void aVisitProcessCarriesTheLastValueForward() {
    ResultLookup run =
        run(
            "visit: {kind: binary, terms: 1}, x: {kind: normal, terms: 1, where: visit, otherwise: lag(x)}",
            "visit: x != lag(x)",
            (draws, treated) -> treated * draws.normal(3, 1));
    assertThat(run.coefficient("x", "(Intercept)")).isCloseTo(3, within(0.05));
    assertThat(run.estimate("mean", "natural")).isCloseTo(3 * 0.7 * 0.7, within(0.03));
    assertThat(run.warnings()).allMatch(warning -> warning.contains("which no model reads"));
  }
}
