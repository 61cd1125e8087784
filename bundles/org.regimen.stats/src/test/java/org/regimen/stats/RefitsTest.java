package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.regimen.stats.Samples.byRow;
import static org.regimen.stats.Samples.expit;
import static org.regimen.stats.Samples.ones;
import static org.regimen.stats.Samples.statuses;
import static org.regimen.stats.Samples.values;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.stats.Coefficients.Status;

/** The short cuts of logistic refits to a cohort of modest size, against plain fits. */
class RefitsTest {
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

  private static Design design(boolean bySubject, double[]... terms) {
    int[] rows = IntStream.range(0, ROWS).toArray();
    return bySubject
        ? Design.of(terms, rows, true, row -> row / PERIODS)
        : Design.of(terms, rows, true);
  }

  private static double[] resample(long seed, double[] prior) {
    RandomStream random = new RandomStream(seed);
    double[] counts = new double[SUBJECTS];
    IntStream.range(0, SUBJECTS).forEach(draw -> counts[random.integer(SUBJECTS)]++);
    return byRow(ROWS, row -> counts[row / PERIODS] * prior[row]);
  }

  @Property(tries = 60, seed = "1")
  void aRefitEqualsThePlainFit(
      @ForAll long seed,
      @ForAll boolean bySubject,
      @ForAll boolean fewPatterns,
      @ForAll boolean weighted) {
    double[][] terms =
        fewPatterns ? new double[][] {TIME, SEX} : new double[][] {TIME, SEX, MARKER};
    double[] prior = byRow(ROWS, row -> weighted ? 0.3 + row % 7 : 1);
    double[] weights = resample(seed, prior);
    Regression model = Regression.logistic(design(bySubject, terms), Y);
    Fit full = model.fit(prior);
    Fit refit = model.refit(weights, full);
    assertThat(full.shortCut().isPresent()).isEqualTo(bySubject);
    assertThat(refit.converged()).isTrue();
    assertThat(values(refit))
        .containsExactly(new PlainFit(terms, Y, true).coefficients(weights), within(1e-7));
    double logLikelihood = model.fit(weights).logLikelihood();
    Arrays.fill(weights, 0);
    assertThat(refit.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
  }

  @Test
  void patternsKeepTheWeightOfEachKindOfRow() {
    double[] pooled = new Patterns(design(false, SEX), Y).pool(ones(ROWS));
    assertThat(Arrays.stream(pooled).filter(weight -> weight > 0)).hasSize(4);
    assertThat(Kernels.dot(pooled, Y, ROWS)).isEqualTo(Arrays.stream(Y).sum());
    assertThat(Kernels.dot(pooled, SEX, ROWS)).isEqualTo(ROWS / 2.0);
    assertThat(new Patterns(design(false, MARKER), Y).pool(ones(ROWS))).containsOnly(1);
  }

  @Test
  void expansionsComeNearWithoutReadingARowAndOnlyForWeightsBySubject() {
    Regression model = Regression.logistic(design(true, TIME, MARKER), Y);
    Approach expansions = model.fit(ones(ROWS)).shortCut().orElseThrow();
    Newton.Objective unread =
        (parameters, withInformation) -> {
          throw new AssertionError("A row was read");
        };
    double[] weights = resample(1, ones(ROWS));
    Solution exact = model.fit(weights).solution();
    Solution near = expansions.approach(unread, weights);
    assertThat(near.parameters()).containsExactly(exact.parameters(), within(1e-3));
    assertThat(near.information()[2][2]).isCloseTo(exact.information()[2][2], withinPercentage(1));
    weights[5]++;
    assertThat(expansions.approach(unread, weights).isRegular()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRefitFindsWhatItsResampleSeparatesOrLeavesOpen(boolean bySubject) {
    double[] rare = byRow(ROWS, row -> row < 2 * PERIODS ? 1 : 0);
    double[] y = byRow(ROWS, row -> rare[row] == 0 ? Y[row] : row == 3 ? 1 : 0);
    Regression model = Regression.logistic(design(bySubject, MARKER, rare), y);
    Fit full = model.fit(ones(ROWS));
    assertThat(statuses(full)).containsOnly(Status.ESTIMATED);
    assertThat(statuses(model.refit(byRow(ROWS, row -> row < PERIODS ? 0 : 1), full)))
        .containsExactly(Status.ESTIMATED, Status.ESTIMATED, Status.MINUS_INFINITY);
    assertThat(statuses(model.refit(byRow(ROWS, row -> 1 - rare[row]), full)).get(2))
        .isEqualTo(Status.UNDETERMINED);
  }

  /** Six events, so that resamples lie far from the full fit, and many are separated. */
  @Property(tries = 100, seed = "2")
  void withFewEventsARefitEqualsAFitFromNothing(@ForAll long seed, @ForAll boolean bySubject) {
    double[] y = byRow(ROWS, row -> row % 337 == 5 ? 1 : 0);
    Regression model = Regression.logistic(design(bySubject, SEX, MARKER), y);
    double[] weights = resample(seed, ones(ROWS));
    Fit refit = model.refit(weights, model.fit(ones(ROWS)));
    Fit fresh = model.fit(weights);
    assertThat(refit.solution().isSeparated()).isEqualTo(fresh.solution().isSeparated());
    if (fresh.solution().isRegular()) {
      assertThat(values(refit)).containsExactly(values(fresh), within(1e-6));
    }
  }

  /** With t = x'b, the polynomial is 2t + 3t^2/2 - t^3/6 + 5t^4/24. */
  @Test
  void monomialsGiveTaylorsPolynomialAndItsDerivatives() {
    double[] x = {1, -2, 0.5};
    double[] b = {0.3, 0.1, 1.2};
    Monomials monomials = new Monomials(3, 4);
    Newton.Evaluation found =
        monomials.polynomial(monomials.taylor(new double[] {2, 3, -1, 5}, x)).evaluate(b, true);
    double t = 0.7;
    assertThat(monomials.size()).isEqualTo(34);
    assertThat(found.logLikelihood())
        .isCloseTo(2 * t + 3 * t * t / 2 - t * t * t / 6 + 5 * t * t * t * t / 24, within(1e-13));
    for (int j = 0; j < 3; j++) {
      assertThat(found.gradient()[j])
          .isCloseTo(x[j] * (2 + 3 * t - t * t / 2 + 5 * t * t * t / 6), within(1e-13));
      for (int k = 0; k <= j; k++) {
        assertThat(found.information()[j][k])
            .isCloseTo(-x[j] * x[k] * (3 - t + 5 * t * t / 2), within(1e-13));
      }
    }
  }
}
