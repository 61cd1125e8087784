package org.regimen.estimator.msmcox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * With Breslow's ties and a saturated model, an arm's hazard at a time is its weighted events over
 * its weighted people at risk.
 */
class MsmCoxAlgebraTest {
  /**
   * Where l = 0, two of eight are treated, and weigh 4 against 4/3. Where l = 1, three of four are,
   * and weigh 4/3 against 4. Each arm thus weighs 12.
   */
  private static final String DATA =
      """
      id,l,a,t,y
      1,0,1,1,1
      2,0,1,3,0
      3,0,0,1,1
      4,0,0,1,1
      5,0,0,1,1
      6,0,0,3,0
      7,0,0,3,0
      8,0,0,3,0
      9,1,1,1,1
      10,1,1,3,0
      11,1,1,3,0
      12,1,0,1,1
      """;

  @TempDir private Path folder;

  private ResultLookup run(String keys, String data) {
    String study =
        """
        data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y}
        strategies: {always: {set: 1}, never: {set: 0}}
        analyses: {main: {estimator: msm-cox, ties: breslow, %s}}
        """
            .formatted(keys);
    return new StudyRunner(folder, new MsmCox()).run(study, data);
  }

  private static void assertHazards(ResultLookup run, double always, double never) {
    assertThat(run.risk("always")).isCloseTo(1 - Math.exp(-always), within(1e-8));
    assertThat(run.risk("never")).isCloseTo(1 - Math.exp(-never), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"denominator: l", "numerator: 1, denominator: l"})
  void theWeightedRatioAndItsSandwich(String models) {
    // The events weigh 16/3 and 8, so the hazards h are 4/9 and 2/3. Each arm adds the sum of
    // (w (y - h))^2 over its squared events to the sandwich. Stabilising scales a whole arm.
    ResultLookup run = run("weights: {treatment: {" + models + "}}", DATA);
    EstimateRow row = run.row("hazard-ratio", "", "a");
    assertThat(row.estimate()).isCloseTo(2 / 3.0, within(1e-8));
    assertThat(row.interval().se()).isCloseTo(Math.sqrt(71 / 216.0 + 2 / 27.0), within(1e-8));
    assertHazards(run, 4 / 9.0, 2 / 3.0);
  }

  @Test
  void truncatedWeightsReachTheBaselineHazard() {
    // The 4s become 2s, so the events weigh 10/3 of 8 and 6 of 10.
    assertHazards(
        run("weights: {treatment: {denominator: l}, truncate: [0, 75]}", DATA), 5 / 12.0, 3 / 5.0);
  }

  @Test
  void aSplitModelsCurvesUseEachPeriodsOwnRatio() {
    // At time 2 the events weigh 4/3 of the 20/3 treated who remain, and 4/3 of the 4 untreated.
    String data = DATA.replace("10,1,1,3,0", "10,1,1,2,1").replace("6,0,0,3,0", "6,0,0,2,1");
    assertHazards(
        run("split_at: 1, weights: {treatment: {denominator: l}}", data),
        4 / 9.0 + 1 / 5.0,
        2 / 3.0 + 1 / 3.0);
  }

  @Test
  void withNoWeightsTheModelsVarianceIsTheSumOfInverseEvents() {
    EstimateRow row = run("variance: model", DATA).row("hazard-ratio", "", "a");
    assertThat(row.estimate()).isCloseTo((2 / 5.0) / (4 / 7.0), within(1e-8));
    assertThat(row.interval().se()).isCloseTo(Math.sqrt(1 / 2.0 + 1 / 4.0), within(1e-8));
  }
}
