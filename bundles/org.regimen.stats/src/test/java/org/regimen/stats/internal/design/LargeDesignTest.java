package org.regimen.stats.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.regimen.stats.Coefficients;
import org.regimen.stats.Design;
import org.regimen.stats.Regression;

/**
 * Above 20,000 rows the basis of a design is found on a subsample. Each model here is saturated, so
 * its coefficients follow from the groups' log odds.
 */
class LargeDesignTest {
  private static final int ROWS = 21_000;

  /** Three groups of 7,000 rows, with the shares 1/4, 1/2 and 1/2. */
  private static final double[] GROUP = column(row -> Math.floorDiv(row, 7000));

  private static final double[] Y = column(row -> row % (row < 7000 ? 4 : 2) == 0 ? 1 : 0);

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static Coefficients fit(double[]... terms) {
    Design design = Design.of(terms, IntStream.range(0, ROWS).toArray(), true);
    return Regression.logistic(design, Y).fit(column(row -> 1)).predictors().get(0);
  }

  @Test
  void theSquareOfACalendarYearKeepsItsCoefficient() {
    // The log odds are -log 3, 0 and 0. The square's coefficient is half their second difference,
    // and the slope from 2000 to 2001, log 3, is the year's coefficient plus 4001 times that.
    Coefficients fit =
        fit(column(row -> 2000 + GROUP[row]), column(row -> Math.pow(2000 + GROUP[row], 2)));
    assertThat(fit.estimate(2)).isCloseTo(-Math.log(3) / 2, within(1e-8));
    assertThat(fit.estimate(1)).isCloseTo(Math.log(3) * (1 + 4001 / 2.0), within(4001e-8));
  }

  @Test
  void aTermThatIsDependentInEveryRowIsDropped() {
    Coefficients fit = fit(column(row -> row < 7000 ? 1 : 0), column(row -> row < 7000 ? 0 : 1));
    assertThat(fit.estimate(1)).isCloseTo(-Math.log(3), within(1e-8));
    assertThat(fit.status(2)).isEqualTo(Coefficients.Status.DROPPED);
  }

  @Test
  void aTermThatTheSubsampleMissesIsKept() {
    int[] subsample = SystematicSubsample.of(IntStream.range(0, ROWS).toArray());
    int[] missed =
        IntStream.range(0, ROWS).filter(row -> Arrays.binarySearch(subsample, row) < 0).toArray();
    int event = Arrays.stream(missed).filter(row -> Y[row] == 1).findFirst().orElseThrow();
    int other = Arrays.stream(missed).filter(row -> Y[row] == 0).findFirst().orElseThrow();
    // The term's odds are 1, and the other rows have 8,749 events and 12,249 without.
    assertThat(fit(column(row -> row == event || row == other ? 1 : 0)).estimate(1))
        .isCloseTo(Math.log(12_249 / 8749.0), within(1e-7));
  }
}
