package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.stats.RegressionData.N;
import static org.regimen.stats.RegressionData.U;
import static org.regimen.stats.RegressionData.X;
import static org.regimen.stats.RegressionData.Z;
import static org.regimen.stats.RegressionData.byRow;
import static org.regimen.stats.RegressionData.design;
import static org.regimen.stats.RegressionData.errors;
import static org.regimen.stats.RegressionData.ones;
import static org.regimen.stats.RegressionData.values;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** R's values are from survival 3.5-3, on the data of {@link RegressionData}. */
class CoxRegressionTest {
  private static final double[] START = RegressionData.column(i -> i % 4);
  private static final double[] STOP =
      byRow(N, i -> START[i] + Math.ceil(-3 * Math.log(U[i]) / Math.exp(0.5 * X[i])));
  private static final double[] EVENT = RegressionData.column(i -> i % 7 != 0 ? 1 : 0);
  private static final int[] STRATA = IntStream.rangeClosed(1, N).map(i -> i % 2).toArray();

  private static CoxRegression tiny(Ties ties, double... x) {
    return new CoxRegression(
        design(x), new double[3], new double[] {1, 1, 2}, new double[] {1, 1, 0}, new int[3], ties);
  }

  @Test
  void twoTiedEventsByAlgebra() {
    // Breslow: r / (2r + 1)^2 is greatest at r = 1/2. Efron: r / ((2r + 1)(3r + 1) / 2), at
    // 1/sqrt(6).
    CoxRegression breslow = tiny(Ties.BRESLOW, 1, 0, 1);
    Fit fit = breslow.fit(CoxWeights.of(ones(3)));
    assertThat(values(fit)[1]).isCloseTo(Math.log(0.5), within(1e-9));
    assertThat(errors(fit)[1]).isCloseTo(Math.sqrt(2), within(1e-7));
    assertThat(
            breslow.baselineHazard(fit, CoxWeights.of(ones(3)), new double[] {1})[0][0]
                * Math.exp(values(fit)[0]))
        .isCloseTo(1, within(1e-9));
    assertThat(values(tiny(Ties.EFRON, 1, 0, 1).fit(CoxWeights.of(ones(3))))[1])
        .isCloseTo(-Math.log(6) / 2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "EFRON, 0.4300956265810, -0.004565289466562, 0.09178937512802, -977.9378385211",
    "BRESLOW, 0.3773658927678, -0.005005250856873, 0.09159530358795, -1011.537914081"
  })
  void equalsCoxphWithStrataAndDelayedEntry(
      Ties ties, double x, double z, double se, double logLikelihood) {
    // coxph(Surv(i %% 4, stop, i %% 7 != 0) ~ x + z + strata(i %% 2))
    Fit fit =
        new CoxRegression(design(X, Z), START, STOP, EVENT, STRATA, ties)
            .fit(CoxWeights.of(ones(N)));
    assertThat(Arrays.copyOfRange(values(fit), 1, 3))
        .containsExactly(new double[] {x, z}, within(1e-9));
    assertThat(errors(fit)[1]).isCloseTo(se, within(1e-8));
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
  }

  @Test
  void weightsAndTheSandwichByAlgebra() {
    // The score 2 - 3 * 3r / (3r + 1) is 0 at r = 2/3. The information is 3 (2/3) (1/3), and with a
    // hazard of 1 the weighted residuals w (event - r) (x - 2/3) are 2/9, 0 and -2/9.
    CoxRegression model = tiny(Ties.BRESLOW, 1, 0, 1);
    CoxWeights weights = CoxWeights.of(ones(3), new double[] {2, 1, 1});
    Fit fit = model.fit(weights);
    assertThat(values(fit)[1]).isCloseTo(Math.log(2 / 3.0), within(1e-10));
    assertThat(model.variance(fit)[1][1]).isCloseTo(1.5, within(1e-7));
    assertThat(model.influence(fit, weights, row -> row, 3).sandwich()[1][1])
        .isCloseTo(2 / 9.0, within(1e-7));
    assertThat(model.influence(fit, weights, row -> row == 1 ? 1 : 0, 2).sandwich()[1][1])
        .isCloseTo(0, within(1e-12));
  }

  @Test
  void anArmWithNoEventsHasAnInfiniteCoefficient() {
    assertThat(
            RegressionData.statuses(tiny(Ties.EFRON, 0, 0, 1).fit(CoxWeights.of(ones(3)))).get(1))
        .isEqualTo(Coefficients.Status.MINUS_INFINITY);
  }

  @Test
  void aTermThatTheStrataAbsorbIsUndetermined() {
    Fit fit =
        new CoxRegression(
                design(X, byRow(N, i -> STRATA[i])), START, STOP, EVENT, STRATA, Ties.EFRON)
            .fit(CoxWeights.of(ones(N)));
    assertThat(RegressionData.statuses(fit).subList(1, 3))
        .containsExactly(Coefficients.Status.ESTIMATED, Coefficients.Status.UNDETERMINED);
  }

  @Property(tries = 20, seed = "3")
  void aCountOfTwoIsTwoPeople(@ForAll long seed) {
    RandomStream random = new RandomStream(seed);
    int[] drawn = IntStream.range(0, N).map(i -> random.integer(N)).toArray();
    double[] counts = new double[N];
    Arrays.stream(drawn).forEach(row -> counts[row]++);
    UnaryOperator<double[]> copy = column -> byRow(N, i -> column[drawn[i]]);
    Fit copied =
        new CoxRegression(
                design(copy.apply(X)),
                copy.apply(START),
                copy.apply(STOP),
                copy.apply(EVENT),
                new int[N],
                Ties.EFRON)
            .fit(CoxWeights.of(ones(N)));
    CoxRegression model = new CoxRegression(design(X), START, STOP, EVENT, new int[N], Ties.EFRON);
    assertThat(values(model.fit(CoxWeights.of(counts)))[1])
        .isCloseTo(values(copied)[1], within(1e-7));
  }

  private static double[] level(int k) {
    return byRow(N, i -> i % 3 == k ? 1 : 0);
  }

  private static Fit fitOfLevels(double[] counts, int[] strata) {
    return new CoxRegression(design(X, level(1), level(2)), START, STOP, EVENT, strata, Ties.EFRON)
        .fit(CoxWeights.of(counts));
  }

  @Test
  void withoutTheReferenceLevelNoLevelHasAHazardRatio() {
    Coefficients found =
        fitOfLevels(byRow(N, i -> 1 - level(0)[i]), new int[N]).predictors().get(0);
    assertThat(found.estimate(1)).isFinite();
    assertThat(found.estimate(2)).isNaN();
    assertThat(found.estimate(3)).isNaN();
  }

  @Test
  void withoutAnotherLevelOnlyThatLevelHasNone() {
    Coefficients found =
        fitOfLevels(byRow(N, i -> 1 - level(2)[i]), new int[N]).predictors().get(0);
    assertThat(found.estimate(2)).isFinite();
    assertThat(found.estimate(3)).isNaN();
  }

  /**
   * With the reference level as a stratum, R's coxph leaves out the last level and keeps the other.
   */
  @Test
  void aLevelThatTheStrataHoldInAllRowsIsLeftOutAlone() {
    int[] strata = IntStream.range(0, N).map(i -> i % 3 == 0 ? 1 : 0).toArray();
    Coefficients found = fitOfLevels(ones(N), strata).predictors().get(0);
    assertThat(found.estimate(2)).isFinite();
    assertThat(found.estimate(3)).isNaN();
  }

  /**
   * Only the exposed fail while they are at risk, so the likelihood rises for ever with the ratio.
   */
  @ParameterizedTest
  @CsvSource({"20, 1", "60, 1", "60, 3", "1000, 1", "1000, 5", "20000, 2"})
  void whenTheFewExposedAllFailFirstTheHazardRatioIsInfinite(int subjects, int exposed) {
    Fit fit =
        new CoxRegression(
                design(byRow(subjects, i -> i < exposed ? 1 : 0)),
                new double[subjects],
                byRow(subjects, i -> i + 1),
                ones(subjects),
                new int[subjects],
                Ties.EFRON)
            .fit(CoxWeights.of(ones(subjects)));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.predictors().get(0).estimate(1)).isEqualTo(Double.POSITIVE_INFINITY);
  }

  /** A group with no events, which outweighs the others in every risk set. */
  @ParameterizedTest
  @CsvSource({"1", "100", "10000"})
  void aHeavyGroupWithoutEventsHasAHazardRatioOfZero(double weight) {
    double[] group = level(0);
    Fit fit =
        new CoxRegression(
                design(X, group),
                START,
                STOP,
                byRow(N, i -> EVENT[i] * (1 - group[i])),
                new int[N],
                Ties.BRESLOW)
            .fit(CoxWeights.of(ones(N), byRow(N, i -> group[i] == 1 ? weight : 1)));
    assertThat(fit.predictors().get(0).estimate(1)).isFinite();
    assertThat(fit.predictors().get(0).estimate(2)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void withoutTheReferenceLevelALevelIsNotInfiniteAgainstAnother() {
    double[] last = level(2);
    Fit fit =
        new CoxRegression(
                design(X, level(1), last),
                START,
                STOP,
                byRow(N, i -> EVENT[i] * (1 - last[i])),
                new int[N],
                Ties.EFRON)
            .fit(CoxWeights.of(byRow(N, i -> i % 3 == 0 ? 0 : 1)));
    assertThat(fit.predictors().get(0).estimate(2)).isNaN();
    assertThat(fit.predictors().get(0).estimate(3)).isNaN();
  }

  /** Random weights, ties and a second term must not hide that the exposed all fail first. */
  @Property(tries = 200, seed = "7")
  void anyExposedWhoAllFailFirstHaveAnInfiniteHazardRatio(@ForAll long seed) {
    RandomStream random = new RandomStream(seed);
    int subjects = 20 + random.integer(600);
    int exposed = 1 + random.integer(5);
    double scale = Math.pow(10, random.integer(5) - 2);
    Design terms =
        design(byRow(subjects, i -> i < exposed ? 1 : 0), byRow(subjects, i -> random.normal()));
    double[] stop =
        byRow(subjects, i -> i < exposed ? 1 + random.integer(3) : 4 + random.integer(50));
    Fit fit =
        new CoxRegression(
                terms, new double[subjects], stop, ones(subjects), new int[subjects], Ties.EFRON)
            .fit(
                CoxWeights.of(
                    ones(subjects), byRow(subjects, i -> scale * Math.exp(random.normal()))));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.predictors().get(0).estimate(1)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(fit.predictors().get(0).estimate(2)).isFinite();
  }

  /** The outlier's hazard is 0 to rounding, so the fit is that of the other rows. */
  @Test
  void aFarOutlierWithNoEventDoesNotHoldTheSearchBack() {
    double[] x = byRow(N, i -> i == 6 ? -9999 : X[i]);
    CoxRegression model = new CoxRegression(design(x), START, STOP, EVENT, STRATA, Ties.EFRON);
    Fit fit = model.fit(CoxWeights.of(ones(N)));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.predictors().get(0).estimate(1))
        .isCloseTo(
            values(model.fit(CoxWeights.of(byRow(N, i -> i == 6 ? 0 : 1))))[1], within(1e-7));
  }
}
