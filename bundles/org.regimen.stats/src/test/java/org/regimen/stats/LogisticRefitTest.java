package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.stats.RegressionData.byRow;
import static org.regimen.stats.RegressionData.design;
import static org.regimen.stats.RegressionData.expit;
import static org.regimen.stats.RegressionData.ones;
import static org.regimen.stats.RegressionData.statuses;
import static org.regimen.stats.RegressionData.values;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.regimen.stats.Coefficients.Status;

/** Logistic refits of a small cohort, which follow gradients alone, against plain fits. */
class LogisticRefitTest {
  private static final int SUBJECTS = 200;
  private static final int PERIODS = 10;
  private static final int ROWS = SUBJECTS * PERIODS;
  private static final double[] TIME = byRow(ROWS, row -> row % PERIODS);
  private static final double[] SEX = byRow(ROWS, row -> row / PERIODS % 2);
  private static final double[] MARKER =
      byRow(ROWS, row -> Math.sin(row / PERIODS) + Math.sin(row) / 3);
  private static final double[] Y = response();

  private static double[] response() {
    RandomStream random = new RandomStream(1);
    return byRow(ROWS, row -> random.uniform() < expit(-3 + MARKER[row] + TIME[row] / 9) ? 1 : 0);
  }

  private static double[] resample(long seed, double[] prior) {
    RandomStream random = new RandomStream(seed);
    double[] counts = new double[SUBJECTS];
    IntStream.range(0, SUBJECTS).forEach(draw -> counts[random.integer(SUBJECTS)]++);
    return byRow(ROWS, row -> counts[row / PERIODS] * prior[row]);
  }

  @Property(tries = 60, seed = "1")
  void aRefitEqualsThePlainFit(
      @ForAll long seed, @ForAll boolean discrete, @ForAll boolean weighted) {

    double[][] terms = discrete ? new double[][] {TIME, SEX} : new double[][] {TIME, SEX, MARKER};
    double[] prior = byRow(ROWS, row -> weighted ? 0.3 + row % 7 : 1);
    double[] weights = resample(seed, prior);
    Regression model = Regression.logistic(design(terms), Y);
    Fit full = model.fit(prior);
    Fit refit = model.refit(weights, full);
    assertThat(refit.converged()).isTrue();
    assertThat(values(refit))
        .containsExactly(new PlainIrlsFit(terms, Y, true).coefficients(weights), within(1e-7));
    double logLikelihood = model.fit(weights).logLikelihood();
    Arrays.fill(weights, 0);
    assertThat(refit.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
  }

  @Test
  void aRefitFindsWhatItsResampleSeparatesOrLeavesOpen() {
    double[] rare = byRow(ROWS, row -> row < 2 * PERIODS ? 1 : 0);
    double[] y = byRow(ROWS, row -> rare[row] == 0 ? Y[row] : row == 3 ? 1 : 0);
    Regression model = Regression.logistic(design(MARKER, rare), y);
    Fit full = model.fit(ones(ROWS));
    assertThat(statuses(full)).containsOnly(Status.ESTIMATED);
    assertThat(statuses(model.refit(byRow(ROWS, row -> row < PERIODS ? 0 : 1), full)))
        .containsExactly(Status.ESTIMATED, Status.ESTIMATED, Status.MINUS_INFINITY);
    assertThat(statuses(model.refit(byRow(ROWS, row -> 1 - rare[row]), full)).get(2))
        .isEqualTo(Status.UNDETERMINED);
  }

  /** Six events, so that resamples lie far from the full fit, and many are separated. */
  @Property(tries = 100, seed = "2")
  void withFewEventsARefitEqualsAFitFromNothing(@ForAll long seed) {
    double[] y = byRow(ROWS, row -> row % 337 == 5 ? 1 : 0);
    Regression model = Regression.logistic(design(SEX, MARKER), y);
    double[] weights = resample(seed, ones(ROWS));
    Fit refit = model.refit(weights, model.fit(ones(ROWS)));
    Fit fresh = model.fit(weights);
    assertThat(refit.solution().isSeparated()).isEqualTo(fresh.solution().isSeparated());
    if (fresh.solution().isRegular()) {
      assertThat(values(refit)).containsExactly(values(fresh), within(1e-6));
    }
  }

  @Test
  void withoutTheReferenceLevelTheInterceptAndAllLevelsAreUndetermined() {
    Regression model =
        Regression.logistic(
            design(
                MARKER,
                byRow(ROWS, row -> row % 3 == 1 ? 1 : 0),
                byRow(ROWS, row -> row % 3 == 2 ? 1 : 0)),
            Y);
    Fit full = model.fit(ones(ROWS));
    assertThat(statuses(model.refit(byRow(ROWS, row -> row % 3 == 0 ? 0 : 1), full)))
        .containsExactly(
            Status.UNDETERMINED, Status.ESTIMATED, Status.UNDETERMINED, Status.UNDETERMINED);
    assertThat(statuses(model.refit(byRow(ROWS, row -> row % 3 == 1 ? 0 : 1), full)))
        .containsExactly(Status.ESTIMATED, Status.ESTIMATED, Status.UNDETERMINED, Status.ESTIMATED);
  }
}
