package org.regimen.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DefaultKnotsTest {
  @Test
  void sevenKnotsReachTheOuterTwoAndAHalfPercent() {
    // Harrell's percentiles are evenly spaced, and those of 0 to 100 are the values themselves.
    Panel panel = PanelFixtures.of(IntStream.rangeClosed(0, 100).asDoubleStream().toArray());
    Formula formula = Formula.of(PanelFixtures.parse("rcs(x, 7)"), Map.of());
    ModelTerms terms = new ModelTerms(formula, panel, IntStream.rangeClosed(0, 100).toArray());
    double[] knots =
        terms.knots().values().stream().flatMap(List::stream).mapToDouble(knot -> knot).toArray();
    double[] expected = {2.5, 55 / 3.0, 205 / 6.0, 50, 395 / 6.0, 245 / 3.0, 97.5};
    assertThat(knots).containsExactly(expected, within(1e-10));
  }
}
