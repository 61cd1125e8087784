package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regimen.data.Table;
import org.regimen.testing.WhenToStartExample;

/** This lies beside the tests of the simulate command, which need the same costly truth. */
class WhenToStartExampleTest {
  @Test
  void theRisksThatTestsTakeForTrueAreTheDesigns() {
    Table truth = WhenToStartExample.DESIGN.truth().table();
    Map<String, Double> risks = new HashMap<>();
    for (int row = 0; row < truth.rowCount(); row++) {
      if (truth.column("estimand").orElseThrow().text(row).equals("risk")) {
        risks.put(
            truth.column("strategy").orElseThrow().text(row),
            truth.column("estimate").orElseThrow().values()[row]);
      }
    }
    WhenToStartExample.TRUE_RISKS.forEach(
        (strategy, risk) ->
            assertThat(risks.get(strategy)).as(strategy).isCloseTo(risk, within(5e-5)));
  }
}
