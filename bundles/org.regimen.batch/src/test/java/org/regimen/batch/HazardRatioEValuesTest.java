package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Result;
import org.regimen.data.Table;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.StubEstimator;
import org.regimen.testing.StudyRunner;

/** The E-values of VanderWeele and Ding (2017), for hazard ratios and intervals given outright. */
class HazardRatioEValuesTest {
  @TempDir private Path folder;

  /** The row of e-values.csv for a hazard ratio of treatment, in twenty people with some events. */
  private double[] eValues(int events, double ratio, double lower, double upper) {
    Result.Builder out = new Result.Builder();
    for (String term : List.of("a", "age")) {
      out.add(
          Estimate.of(Key.ofTerm(Estimand.HAZARD_RATIO, term), ratio)
              .with(new Estimate.Interval("given", 1, lower, upper)));
    }
    Table table =
        new StudyRunner(folder, new StubEstimator(analysis -> sample -> out.build()))
            .run(
                "data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y}\nanalyses: {main: {estimator: stub}}",
                IntStream.rangeClosed(1, 20)
                    .mapToObj(id -> CohortDraws.csvLine(id, 1, id % 2, id <= events ? 1 : 0))
                    .collect(Collectors.joining("", "id,t,a,y\n", "")))
            .results()
            .tables()
            .get("e-values");
    assertThat(table.rowCount()).as("a covariate has no E-value").isEqualTo(1);
    return Stream.of("e_value", "limit", "limit_e_value")
        .mapToDouble(name -> table.column(name).orElseThrow().values()[0])
        .toArray();
  }

  @Test
  void withARareOutcomeTheHazardRatioStandsForTheRiskRatio() {
    // 1.8 + sqrt(1.8 * 0.8) = 3, and 9/8 + sqrt(9/8 * 1/8) = 1.5.
    assertThat(eValues(2, 1.8, 1.125, 3))
        .containsExactly(new double[] {3, 1.125, 1.5}, within(1e-12));
    assertThat(eValues(2, 1 / 1.8, 0.3, 8 / 9.0))
        .containsExactly(new double[] {3, 8 / 9.0, 1.5}, within(1e-12));
  }

  @Test
  void fromFifteenPercentItIsConvertedFirst() {
    // A hazard ratio of 4 gives (1 - 0.5^2) / (1 - 0.5^(1/2)), and so does the inverse of 1/4.
    double ratio = 0.75 / (1 - Math.sqrt(0.5));
    double expected = ratio + Math.sqrt(ratio * (ratio - 1));
    assertThat(eValues(3, 4, 0.9, 9)[0]).isCloseTo(expected, within(1e-12));
    assertThat(eValues(3, 0.1, 0.05, 0.25)[2]).isCloseTo(expected, within(1e-12));
  }

  @Test
  void anIntervalThatHoldsOneNeedsNoConfounding() {
    assertThat(eValues(2, 1.8, 0.9, 3)).containsExactly(new double[] {3, 1, 1}, within(1e-12));
    assertThat(eValues(2, 1 / 1.8, 0.3, 1.1))
        .containsExactly(new double[] {3, 1, 1}, within(1e-12));
  }
}
