package org.regimen.estimator.gcomputation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** Rows that the study's grid makes, and a target file that lacks the time and has codes. */
class PooledHazardsOnAGridTest {
  /**
   * At site 01, eight people enter: two have the competing event in the first period and three of
   * the other six the outcome. In the second, one of three has the competing event and one of the
   * other two the outcome. At site b every share is 1/2 in both periods, among 16 people.
   */
  private static final String[] CELLS = {
    "2:01,1,0,1", "3:01,1,1,0", "1:01,2,0,1", "1:01,2,1,0", "1:01,2,0,0",
    "8:b,1,0,1", "4:b,1,1,0", "2:b,2,0,1", "1:b,2,1,0", "1:b,2,0,0"
  };

  @TempDir private Path folder;

  private ResultLookup run(String keys) {
    StringBuilder csv = new StringBuilder("id,x,site,end,y,d\n");
    int id = 0;
    for (String cell : CELLS) {
      for (int i = 0; i < cell.charAt(0) - '0'; i++) {
        id++;
        csv.append(id + "," + id % 2 + "," + cell.substring(2) + "\n");
      }
    }
    StudyRunner runner = new StudyRunner(folder, new GComputation());
    runner.write("target.csv", "site,x\n1,0\n");
    return runner.run(
        """
        data: {file: data.csv, id: id, stop: end, grid: 1, treatment: x, outcome: y, competing: d}
        analyses:
          main: {estimator: g-computation, model: site * .time, competing_model: site * .time, %s}
        """
            .formatted(keys),
        csv.toString());
  }

  @Test
  void theCompetingEventFallsInASubjectsLastRow() {
    // With saturated models and no loss, the risk is the share who had the outcome.
    ResultLookup run = run("");
    assertThat(run.risk("natural")).isCloseTo(9 / 24.0, within(1e-8));
    assertThat(run.risk("observed")).isCloseTo(9 / 24.0, within(1e-12));
  }

  @Test
  void aTargetsNumberIsMatchedToItsLabelAndItsTimeAdvances() {
    assertThat(run("standardise_to: {file: target.csv}").risk("natural"))
        .isCloseTo(4 / 8.0, within(1e-8));
  }
}
