package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.stats.RegressionData.byRow;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Percentiles and distinct values, against their definitions. */
class OrderStatisticsTest {
  private static double[] values(long seed, int size, int kinds) {
    RandomStream random = new RandomStream(seed);
    return byRow(size, i -> seed % 2 == 0 ? i % kinds : (random.integer(kinds) - 3) * -0.5);
  }

  @Property(tries = 100, seed = "1")
  void percentilesInAnyOrderAreThoseOfTheSortedValues(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3000) int size,
      @ForAll @IntRange(min = 1, max = 2000) int kinds) {
    double[] values = values(seed, size, kinds);
    double[] sorted = Arrays.stream(values).sorted().toArray();
    Percentiles percentiles = Percentiles.of(values);
    for (double percent : new double[] {50, 0, 99, 2.5, 100, 25, 50}) {
      double place = (size - 1) * percent / 100;
      double below = sorted[(int) place];
      assertThat(percentiles.at(percent))
          .isCloseTo(below + place % 1 * (sorted[(int) Math.ceil(place)] - below), within(1e-9));
    }
    assertThat(values).containsExactly(values(seed, size, kinds));
  }

  @Property(tries = 100, seed = "2")
  void distinctValuesAreThoseOfASortedSet(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 3000) int size,
      @ForAll @IntRange(min = 1, max = 2000) int kinds) {
    double[] values = values(seed, size, kinds);
    Arrays.setAll(values, i -> i % 11 == 1 ? Double.NaN : values[i]);
    assertThat(Distinct.of(values))
        .isEqualTo(
            Arrays.stream(values)
                .filter(x -> !Double.isNaN(x))
                .map(x -> x + 0.0)
                .distinct()
                .sorted()
                .toArray());
  }
}
