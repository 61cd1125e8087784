package org.regimen.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.weights.WeightStudies.assertWeights;
import static org.regimen.weights.WeightStudies.cells;
import static org.regimen.weights.WeightStudies.run;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.ResultLookup;

/**
 * Nine people and two periods. In the first, one of five with l = 0 dies and one is lost, and two
 * of four with l = 1 are lost. The rows are in the order of their ids.
 */
class CensoringWeightsTest {
  private static final String ROLES =
      "start: from, stop: to, treatment: a, outcome: y, censoring: c, planned_end: 2";

  @TempDir private Path folder;

  /** The outcome of the lost is the given text. */
  private static String nine(String unseen) {
    return """
        id,from,to,l,a,y,c
        1,0,1,0,0,?,1
        2,0,1,0,1,1,0
        3,0,1,0,0,0,0
        3,1,2,0,0,1,0
        4,0,1,0,1,0,0
        4,1,2,0,1,0,0
        5,0,1,0,0,0,0
        5,1,2,0,0,0,0
        6,0,1,1,1,?,1
        7,0,1,1,0,?,1
        8,0,1,1,1,0,0
        8,1,2,1,1,1,0
        9,0,1,1,0,0,0
        9,1,2,1,0,0,0
        """
        .replace("?", unseen);
  }

  /** First rows have weight 1, and second rows a for l = 0 and b for l = 1. */
  private void assertSecondRows(String censoring, double a, double b) {
    ResultLookup run = run(folder, ROLES, "censoring: {" + censoring + "}", nine("0"));
    assertWeights(run, "final", 1, 1, 1, a, 1, a, 1, a, 1, 1, 1, b, 1, b);
  }

  @Test
  void lossAfterTheOutcomeIsModelledAmongThoseWhoCouldGoOn() {
    // The death and the rows that reach the end are left out: 3 of 4 stay, and 2 of 4.
    assertSecondRows("denominator: l", 4 / 3.0, 2);
  }

  @Test
  void aNumeratorMultipliesByTheOverallShareWhoStay() {
    assertSecondRows("numerator: 1, denominator: l", 5 / 8.0 * 4 / 3, 5 / 8.0 * 2);
  }

  @Test
  void aSecondCauseIsModelledAmongThoseNotLostToTheFirst() {
    // 7 of 8 do not move. Of those, 3 of 4 with l = 0 stay, and 2 of 3 with l = 1.
    assertSecondRows(
        "causes: {moved: {event: id == 6, denominator: 1}, left: {event: id != 6, denominator: l}}",
        8 / 7.0 * 4 / 3,
        8 / 7.0 * 3 / 2);
  }

  @Test
  void lossBeforeTheOutcomeIsModelledInAllRowsAndWeightsTheRowItself() {
    // 7 of 8 rows with l = 0 stay, and 4 of 6 with l = 1. A row with no outcome has no weight.
    double a = 8 / 7.0;
    double b = 1.5;
    ResultLookup run = run(folder, ROLES, "censoring: {denominator: l}", nine(""));
    assertWeights(run, "final", 0, a, a, a * a, a, a * a, a, a * a, 0, 0, b, b * b, b, b * b);
    assertThat(cells(run, "weights", "rows min", "weight", "final", "time", ""))
        .containsExactly(new double[] {11, a}, within(1e-7));
  }
}
