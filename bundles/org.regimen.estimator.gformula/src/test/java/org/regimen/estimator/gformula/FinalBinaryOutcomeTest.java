package org.regimen.estimator.gformula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * A 0/1 outcome at the end of follow-up. Its model reads the baseline l and the treatment alone, so
 * the mean under a strategy that sets the treatment has no Monte Carlo error.
 */
class FinalBinaryOutcomeTest {
  /** Each cell's l, treatment, people and outcomes. */
  private static final int[][] CELLS = {{0, 0, 12, 3}, {0, 1, 4, 2}, {1, 0, 4, 2}, {1, 1, 4, 3}};

  @TempDir private Path folder;

  /** The cells over two periods, and eight more people with l = 1 who are lost after the first. */
  private static String cohort() {
    StringBuilder csv = new StringBuilder("id,t,l,a,y\n");
    int id = 0;
    for (int[] cell : CELLS) {
      for (int i = 0; i < cell[2]; i++) {
        csv.append(CohortDraws.csvLine(++id, 0, cell[0], cell[1], Double.NaN))
            .append(CohortDraws.csvLine(id, 1, cell[0], cell[1], i < cell[3] ? 1 : 0));
      }
    }
    for (int i = 0; i < 8; i++) {
      csv.append(CohortDraws.csvLine(++id, 0, 1, 0, Double.NaN));
    }
    return csv.toString();
  }

  @Test
  void theMeanIsStandardisedToEveryoneWhoEntered() {
    String study =
        """
        data: {file: data.csv, id: id, time: t, treatment: a, outcome: y, outcome_type: final-binary}
        strategies: {always: {set: 1}, never: {set: 0}}
        analyses: {main: {estimator: g-formula, simulate: 32, model: l * a, write_histories: 32}}
        """;
    ResultLookup run = new StudyRunner(folder, new GFormula()).run(study, cohort());
    // Half of the 32 who entered have l = 1.
    assertThat(run.estimate("mean", "always")).isCloseTo((0.5 + 0.75) / 2, within(1e-8));
    assertThat(run.estimate("mean", "never")).isCloseTo((0.25 + 0.5) / 2, within(1e-8));
    assertThat(run.estimate("mean", "natural")).isCloseTo((10 + 8 * 0.5) / 32, within(1e-8));
    assertThat(run.estimate("mean", "observed")).isCloseTo(10 / 24.0, within(1e-12));
    assertThat(
            Arrays.stream(run.column("histories", ".mean", "strategy", "always", ".time", "1"))
                .average()
                .orElseThrow())
        .isCloseTo((0.5 + 0.75) / 2, within(1e-8));
  }
}
