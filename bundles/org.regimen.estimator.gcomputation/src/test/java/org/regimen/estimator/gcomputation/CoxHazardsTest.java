package org.regimen.estimator.gcomputation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * All events are at time 1. With Breslow's ties and a saturated model, the hazard h of a cell is
 * its share of events, and its risk is 1 - exp(-h).
 */
class CoxHazardsTest {
  /** Each cell's site, x, people, outcomes and competing events. */
  private static final int[][] CELLS = {
    {0, 0, 12, 3, 3}, {0, 1, 4, 2, 1}, {1, 0, 4, 2, 1}, {1, 1, 8, 6, 1}
  };

  @TempDir private Path folder;

  private ResultLookup run(String roles, String keys) {
    StringBuilder csv = new StringBuilder("id,site,x,end,y,d\n");
    int id = 0;
    for (int[] cell : CELLS) {
      for (int i = 0; i < cell[2]; i++) {
        int cause = i < cell[3] ? 1 : i < cell[3] + cell[4] ? 2 : 0;
        csv.append(CohortDraws.csvLine(++id, cell[0], cell[1], 1, cause % 2, cause / 2));
      }
    }
    String study =
        """
        data: {file: data.csv, id: id, stop: end, treatment: x, outcome: y, %s}
        strategies: {always: {set: 1}, never: {set: 0}}
        analyses: {main: {estimator: g-computation, hazard: cox, ties: breslow, %s}}
        """
            .formatted(roles, keys);
    return new StudyRunner(folder, new GComputation()).run(study, csv.toString());
  }

  /** The mean over the 16 people of one site and the 12 of the other. */
  private static double standardised(double first, double second) {
    return (16 * first + 12 * second) / 28;
  }

  private static double risk(double outcome, double competing) {
    return (1 - Math.exp(-outcome - competing)) * outcome / (outcome + competing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"site * x", "x + I(site * x) + strata(site)"})
  void theRiskIsTheMeanOfTheSitesRisks(String model) {
    ResultLookup run = run("", "model: " + model);
    assertThat(run.risk("always"))
        .isCloseTo(standardised(risk(0.5, 0), risk(0.75, 0)), within(1e-8));
    assertThat(run.risk("never"))
        .isCloseTo(standardised(risk(0.25, 0), risk(0.5, 0)), within(1e-8));
  }

  @Test
  void eachCauseHasItsOwnStrataAndItsShareOfTheRisk() {
    ResultLookup run =
        run("competing: d", "model: site * x, competing_model: x + I(site * x) + strata(site)");
    assertThat(run.risk("always"))
        .isCloseTo(standardised(risk(0.5, 0.25), risk(0.75, 0.125)), within(1e-8));
    assertThat(run.risk("never"))
        .isCloseTo(standardised(risk(0.25, 0.25), risk(0.5, 0.25)), within(1e-8));
  }
}
