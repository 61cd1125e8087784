package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SurvivalCurvesTest {
  private static final double[] START = {0, 0, 0, 0, 1};
  private static final double[] STOP = {1, 2, 2, 3, 3};

  @Test
  void productLimitByAlgebraWithLateEntryAndACompetingEvent() {
    ProductLimit estimator =
        new ProductLimit(START, STOP, new double[] {1, 1, 0, 1, 0}, new double[] {0, 0, 1, 0, 0});
    double[] risk = estimator.risk(new double[] {1, 1, 1, 1, 3}, new double[] {0.5, 1, 2, 3, 4});
    // At risk: 4, then 6 with the late entrant, then 4.
    double byTwo = 1 / 4.0 + 3 / 4.0 / 6;
    assertThat(Arrays.copyOf(risk, 4))
        .containsExactly(new double[] {0, 0.25, byTwo, byTwo + 3 / 4.0 * 4 / 6 / 4}, within(1e-15));
    assertThat(risk[4]).isNaN();
  }

  @Test
  void aHugeWeightThatHasLeftLeavesNoNoise() {
    ProductLimit estimator =
        new ProductLimit(
            new double[3], new double[] {1, 2, 3}, new double[] {0, 1, 0}, new double[] {0, 0, 0});
    assertThat(estimator.risk(new double[] {1e17, 0.1, 0.3}, new double[] {2})[0])
        .isCloseTo(0.25, within(1e-15));
  }

  @Test
  void proportionalHazardsGiveTheirRatio() {
    assertThat(MarginalHazardRatio.of(exponential(0.004), exponential(0.001)))
        .isCloseTo(4, within(1e-4));
    assertThat(MarginalHazardRatio.of(exponential(0.3), exponential(0.3)))
        .isCloseTo(1, within(1e-10));
    assertThat(MarginalHazardRatio.of(exponential(0), exponential(0.3))).isZero();
  }

  private static MarginalHazardRatio.Arm exponential(double rate) {
    return new MarginalHazardRatio.Arm(
        RegressionData.byRow(200, k -> Math.exp(-rate * k)),
        RegressionData.byRow(200, k -> Math.exp(-rate * k) * -Math.expm1(-rate)));
  }

  @Test
  void percentilesAreTypeSeven() {
    Percentiles percentiles = Percentiles.of(new double[] {10, 1, 4, Double.POSITIVE_INFINITY, 2});
    assertThat(DoubleStream.of(0, 10, 62.5, 75, 80).map(percentiles::at).toArray())
        .containsExactly(1, 1.4, 7, 10, Double.POSITIVE_INFINITY);
  }

  @Test
  void truncatedQuantilesKeepTheirDigitsInTheTail() {
    // qnorm(pnorm(10, lower = FALSE) / 2, lower = FALSE)
    assertThat(new TruncatedNormal(10, Double.POSITIVE_INFINITY).quantile(0.5))
        .isCloseTo(10.06841, within(1e-5));
    assertThat(new TruncatedNormal(Double.NEGATIVE_INFINITY, -10).quantile(0.5))
        .isCloseTo(-10.06841, within(1e-5));
  }

  @Property(tries = 20, seed = "4")
  void aChildStreamDependsOnItsNameAlone(@ForAll long seed) {
    RandomStream used = new RandomStream(seed);
    used.uniform();
    assertThat(used.child("a").child(1).uniform())
        .isEqualTo(new RandomStream(seed).child("a").child(1).uniform());
    assertThat(
            Stream.of(used.child("a"), used.child("b"), used.child(0), used.child(1))
                .map(RandomStream::uniform))
        .doesNotHaveDuplicates();
  }

  @Test
  void uniformsAreTheSameOneByOneAndTogether() {
    RandomStream single = new RandomStream(3);
    double[] together = new double[100];
    new RandomStream(3).uniforms(together, together.length);
    assertThat(together)
        .containsExactly(DoubleStream.generate(single::uniform).limit(100).toArray());
  }
}
