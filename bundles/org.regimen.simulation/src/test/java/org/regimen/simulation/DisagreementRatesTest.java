package org.regimen.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.engine.comparison.PairVerdict.Kind.COMPATIBLE;
import static org.regimen.engine.comparison.PairVerdict.Kind.DISAGREE;
import static org.regimen.engine.comparison.PairVerdict.Kind.NONE;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regimen.data.Table;

/** Tests the rates of disagreement, by algebra on five runs. */
class DisagreementRatesTest {
  @Test
  void aShareIsOfTheRunsWithAVerdictAndTheLastRowIsOfAnyPair() {
    DisagreementRates.Pair ab = new DisagreementRates.Pair("a", "b");
    DisagreementRates.Pair ac = new DisagreementRates.Pair("a", "c");
    Table table =
        DisagreementRates.table(
            List.of(
                Map.of(ab, DISAGREE),
                Map.of(ab, COMPATIBLE, ac, DISAGREE),
                Map.of(ab, COMPATIBLE, ac, COMPATIBLE),
                Map.of(ab, COMPATIBLE, ac, NONE),
                Map.of()));
    assertThat(table.column("judged").orElseThrow().values()).containsExactly(4, 2, 4);
    assertThat(table.column("disagree").orElseThrow().values()).containsExactly(0.25, 0.5, 0.5);
    assertThat(table.column("disagree_mc_se").orElseThrow().values()[2])
        .isCloseTo(0.25, within(1e-12));
  }
}
