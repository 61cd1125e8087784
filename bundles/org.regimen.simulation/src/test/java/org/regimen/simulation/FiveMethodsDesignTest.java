package org.regimen.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.regimen.api.Estimand;
import org.regimen.api.Key;

/** The generator against its algebra. Each tolerance on a drawn value is three standard errors. */
class FiveMethodsDesignTest {
  private static final CohortDesign DESIGN =
      CohortDesigns.named("five-methods", OptionalDouble.empty());

  private static double risk(TrueValues truth, String strategy, double time) {
    return truth.of(Key.of(Estimand.RISK, strategy), time).orElseThrow().value();
  }

  @Test
  void theExampleIsTheDesignAtItsDefaultSizeAndSeed() throws IOException {
    Path example = Path.of("..", "..", "examples", "five-methods");
    assertThat(example.resolve("cohort.csv"))
        .hasContent(DESIGN.cohort(DESIGN.defaultSubjects(), 1));
    String study = Files.readString(example.resolve("study.yaml"));
    assertThat(DESIGN.study()).contains(study.substring(study.indexOf("format: 1")));
  }

  @Test
  void theUntreatedLifetimeIsExponentialAndSurvivorsKeepTheCountsOfEntry() {
    RandomDraws draws = new RandomDraws(1);
    DoubleSummaryStatistics lifetimes = new DoubleSummaryStatistics();
    DoubleSummaryStatistics counts = new DoubleSummaryStatistics();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int person = 0; person < 100_000; person++) {
      UntreatedCourse course = new UntreatedCourse(draws);
      OptionalDouble death = course.advance(10);
      lifetimes.accept(death.orElse(10));
      if (death.isEmpty()) {
        counts.accept(course.logCd4());
        squares.accept(Math.pow(course.logCd4() - 6.1, 2));
      }
    }
    assertThat(counts.getCount() / 1e5).isCloseTo(Math.exp(-0.6), within(0.0047));
    assertThat(lifetimes.getAverage()).isCloseTo((1 - Math.exp(-0.6)) / 0.06, within(0.032));
    assertThat(counts.getAverage()).isCloseTo(6.1, within(0.0058));
    assertThat(squares.getAverage()).isCloseTo(0.2, within(0.0037));
  }

  @Test
  void staticStrategiesAreExactAtEveryTimeAndThresholdsAreKnownAtVisits() {
    TrueValues truth = DESIGN.truth();
    assertThat(risk(truth, "never", 2.5)).isCloseTo(1 - Math.exp(-0.15), within(1e-12));
    assertThat(risk(truth, "at once", 5)).isCloseTo(1 - Math.exp(-0.15), within(1e-12));
    assertThat(risk(truth, "start below 500", 5))
        .isStrictlyBetween(risk(truth, "at once", 5), risk(truth, "start below 350", 5));
    assertThat(truth.of(Key.of(Estimand.RISK, "start below 350"), 2.5)).isEmpty();

    // Nobody is lost before the first year ends, so its deaths can be counted.
    long deaths =
        CohortDesignsTest.rows(DESIGN.cohort(100_000, 2)).stream()
            .filter(r -> r[1] == 0 && r[5] == 1)
            .count();
    assertThat(deaths / 1e5).isCloseTo(risk(truth, "natural", 1), within(0.0022));
  }

  @Test
  void theCountHasOneSdAboutItsRegressionWhateverTheTreatment() {
    List<double[]> rows = CohortDesignsTest.rows(DESIGN.cohort(100_000, 3));
    List<SimpleRegression> byTreatedYears =
        Stream.generate(SimpleRegression::new).limit(3).toList();
    int treatedYears = 0;
    for (int k = 1; k < rows.size(); k++) {
      double[] last = rows.get(k - 1);
      boolean entry = rows.get(k)[1] == 0;
      treatedYears = entry ? 0 : Math.min(2, treatedYears + (int) last[4]);
      if (!entry) {
        byTreatedYears.get(treatedYears).addData(last[3], rows.get(k)[3]);
      }
    }
    assertThat(byTreatedYears)
        .allSatisfy(
            fit ->
                assertThat(fit.getMeanSquareError())
                    .isCloseTo(UntreatedCourse.variance(1), within(0.0015)));
  }

  @Test
  void withNoEffectTheSimulatedRisksAreTheExactOne() {
    TrueValues truth = CohortDesigns.named("five-methods", OptionalDouble.of(0)).truth();
    for (String strategy : List.of("natural", "start below 350", "start below 500")) {
      TrueValues.Value risk = truth.of(Key.of(Estimand.RISK, strategy), 5).orElseThrow();
      assertThat(risk.monteCarloError()).isStrictlyBetween(0.0, 0.0005);
      assertThat(risk.value()).isCloseTo(1 - Math.exp(-0.3), within(3 * risk.monteCarloError()));
    }
  }
}
