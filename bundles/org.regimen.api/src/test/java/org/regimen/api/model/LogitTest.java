package org.regimen.api.model;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.regimen.stats.RandomStream;

class LogitTest {
  @Property(tries = 20, seed = "8")
  void theShortCutDecidesAsTheProbabilityDoes(@ForAll long seed) {
    RandomStream random = new RandomStream(seed);
    for (int i = 0; i < 2000; i++) {
      double uniform = i == 0 ? 0 : random.uniform();
      double logOdds =
          i % 2 == 0
              ? 6 * random.normal()
              : Math.log(uniform / (1 - uniform)) + 0.01 * random.normal();
      assertThat(Logit.exceeds(logOdds, uniform)).isEqualTo(uniform < FittedModel.expit(logOdds));
    }
  }
}
