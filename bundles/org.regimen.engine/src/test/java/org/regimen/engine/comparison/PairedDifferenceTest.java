package org.regimen.engine.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.engine.inference.EstimateRow;

class PairedDifferenceTest {
  private static final double[] ONES = {1, 1, 1};

  /** The logarithms of these are -0.1, 0 and 0.1, whose standard deviation is 0.1. */
  private static final double[] SPREAD = {Math.exp(-0.1), 1, Math.exp(0.1)};

  /** A hazard ratio conditional on covariates, each named by one letter. Only L is time-varying. */
  private static DefinedEstimate ratio(double log, double se, String covariates) {
    Key key = Key.ofTerm(Estimand.HAZARD_RATIO, "a");
    Estimate.Interval interval = new Estimate.Interval("bootstrap", se, Double.NaN, Double.NaN);
    List<String> names = covariates.chars().mapToObj(Character::toString).toList();
    return new DefinedEstimate(
        "",
        new EstimateRow(key, Double.NaN, Math.exp(log), interval, Double.NaN, interval, 3),
        new EstimateDefinition(
            key,
            EstimateDefinition.Role.EFFECT,
            false,
            "",
            5,
            Double.NaN,
            names.stream().filter(name -> !name.equals("L")).toList(),
            names.stream().filter(name -> name.equals("L")).toList()));
  }

  @ParameterizedTest
  @CsvSource({
    "0.4, x, 0.7, x, 0.3",
    "0.4, '', 0.7, x, 0",
    "-0.4, x, -0.7, xz, 0",
    "0.7, '', 0.4, x, 0.3",
    "-0.2, '', 0.7, x, 0.2",
    "0.7, x, 0.4, z, 0",
    "0.7, x, -0.4, z, 0.4",
    "0, '', 0.7, xL, 0.7"
  })
  void nonCollapsibilityExplainsOnlyAMoveTowardsNoEffect(
      double a, String givenA, double b, String givenB, double unexplained) {
    DefinedEstimate first = ratio(a, 0.2, givenA);
    DefinedEstimate second = ratio(b, 0.5, givenB);
    for (PairedDifference gap :
        List.of(
            new PairedDifference(first, SPREAD, second, ONES, false),
            new PairedDifference(second, ONES, first, SPREAD, false))) {
      assertThat(gap.z()).isCloseTo(unexplained / 0.1, within(1e-9));
      assertThat(gap.size()).isCloseTo(unexplained / 0.5, within(1e-9));
    }
  }

  @Test
  void aRatioThatIsOftenUndefinedOrEverInfiniteIsNotTested() {
    DefinedEstimate ratio = ratio(0.3, 0.2, "");
    assertThat(new PairedDifference(ratio, SPREAD, ratio, ONES, false).isTestable()).isTrue();
    assertThat(new PairedDifference(ratio, new double[] {1, 2, 0}, ratio, ONES, false).isTestable())
        .isFalse();
    assertThat(
            new PairedDifference(ratio, new double[] {1, 2, Double.NaN}, ratio, ONES, false)
                .isTestable())
        .isFalse();
  }
}
