package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.regimen.stats.RegressionData.N;
import static org.regimen.stats.RegressionData.U;
import static org.regimen.stats.RegressionData.X;
import static org.regimen.stats.RegressionData.Z;
import static org.regimen.stats.RegressionData.byRow;
import static org.regimen.stats.RegressionData.design;
import static org.regimen.stats.RegressionData.errors;
import static org.regimen.stats.RegressionData.expit;
import static org.regimen.stats.RegressionData.ones;
import static org.regimen.stats.RegressionData.statuses;
import static org.regimen.stats.RegressionData.values;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.regimen.stats.Coefficients.Status;

/** R's values are from version 4.2.2, on the data of {@link RegressionData}. */
class RegressionTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double[] Y = byRow(N, i -> U[i] < expit(-0.5 + X[i] + 0.2 * Z[i]) ? 1 : 0);

  @Test
  void twoByTwoTableGivesTheOddsRatioAndWoolfsError() {
    Fit fit =
        Regression.logistic(design(new double[] {0, 0, 1, 1}), new double[] {0, 1, 0, 1})
            .fit(new double[] {8, 2, 3, 6});
    assertThat(values(fit))
        .containsExactly(new double[] {Math.log(2.0 / 8), Math.log(8)}, within(1e-12));
    assertThat(errors(fit)[1])
        .isCloseTo(Math.sqrt(1 / 8.0 + 1 / 2.0 + 1 / 3.0 + 1 / 6.0), within(1e-7));
  }

  @Test
  void logisticEqualsGlm() {
    // glm(y ~ x + z, binomial, weights = 1 + i %% 3)
    Fit fit = Regression.logistic(design(X, Z), Y).fit(RegressionData.column(i -> 1 + i % 3));
    assertThat(values(fit))
        .containsExactly(
            new double[] {-0.4393108316156, 0.9970322409406, 0.1840878671371}, within(1e-10));
    assertThat(errors(fit))
        .containsExactly(
            new double[] {0.15244161543011, 0.12666057093418, 0.06214410026892}, within(1e-7));
    assertThat(fit.logLikelihood()).isCloseTo(-377.5078653538, within(1e-8));
  }

  @Test
  void linearEqualsLm() {
    // lm(1 + 2 * x - 0.3 * z + qnorm(u) ~ x + z)
    double[] y =
        byRow(N, i -> 1 + 2 * X[i] - 0.3 * Z[i] + NORMAL.inverseCumulativeProbability(U[i]));
    Fit fit = Regression.linear(design(X, Z), y).fit(ones(N));
    assertThat(values(fit))
        .containsExactly(
            new double[] {1.0195308083600, 1.9346388380362, -0.3083411422657}, within(1e-10));
    assertThat(errors(fit))
        .containsExactly(
            new double[] {0.09925159622531, 0.08090874719319, 0.04052066864252}, within(1e-10));
    assertThat(fit.sigma()).isCloseTo(0.987505641987, within(1e-10));
  }

  @Test
  void multinomialEqualsNnet() {
    // multinom((u > plogis(-1 + x)) + (u > plogis(1 + x - 0.1 * z)) ~ x + z, reltol = 1e-16)
    double[] y =
        byRow(
            N,
            i -> (U[i] > expit(-1 + X[i]) ? 1 : 0) + (U[i] > expit(1 + X[i] - 0.1 * Z[i]) ? 1 : 0));
    Fit fit = Regression.multinomial(design(X, Z), y, 3).fit(ones(N));
    assertThat(values(fit))
        .containsExactly(new double[] {0.418310897, -0.789128644, 0.035333405}, within(1e-6));
    assertThat(fit.predictors().get(1).values())
        .containsExactly(new double[] {-0.059102457, -1.594666866, 0.081860594}, within(1e-6));
  }

  @Test
  void truncatedNormalEqualsOptim() {
    // optim on dnorm(y, a + b * x, s) / pnorm(0, a + b * x, s, lower = FALSE), with its Hessian
    double[] y =
        byRow(
            N,
            i -> {
              double below = NORMAL.cumulativeProbability(-0.5 - X[i]);
              return 0.5 + X[i] + NORMAL.inverseCumulativeProbability(below + U[i] * (1 - below));
            });
    Fit fit = Regression.truncatedNormal(design(X), y, 0, Double.POSITIVE_INFINITY).fit(ones(N));
    assertThat(values(fit))
        .containsExactly(new double[] {0.5500103344, 0.8955389719}, within(1e-6));
    assertThat(fit.sigma()).isCloseTo(0.9746892401, within(1e-6));
    assertThat(errors(fit)).containsExactly(new double[] {0.1495097, 0.1408431}, within(1e-5));
    Fit mirrored =
        Regression.truncatedNormal(design(X), byRow(N, i -> -y[i]), Double.NEGATIVE_INFINITY, 0)
            .fit(ones(N));
    assertThat(values(mirrored)[1]).isCloseTo(-values(fit)[1], within(1e-9));
  }

  @Test
  void truncatedNormalWithNoMaximumDoesNotConverge() {
    double[] heavyTailed = byRow(N, i -> Math.pow(Math.log(U[i]), 2));
    assertThat(
            Regression.truncatedNormal(design(X), heavyTailed, 0, Double.POSITIVE_INFINITY)
                .fit(ones(N))
                .converged())
        .isFalse();
  }

  @Test
  void powersOfACalendarYearFitAsPowersOfTheYearsSince() {
    double[] since = byRow(N, i -> 5 * X[i]);
    Fit centred = Regression.logistic(design(powers(since, 0)), Y).fit(ones(N));
    Fit raw = Regression.logistic(design(powers(since, 2005)), Y).fit(ones(N));
    assertThat(statuses(raw)).containsOnly(Status.ESTIMATED);
    assertThat(raw.logLikelihood()).isCloseTo(centred.logLikelihood(), within(1e-6));
    assertThat(values(raw)[3]).isCloseTo(values(centred)[3], withinPercentage(1e-3));
  }

  private static double[][] powers(double[] x, double shift) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(k -> byRow(x.length, i -> Math.pow(x[i] + shift, k)))
        .toArray(double[][]::new);
  }

  @Test
  void theLaterOfDependentTermsIsDropped() {
    Design design = design(X, Z, byRow(N, i -> 3 - X[i] + 0.1 * Z[i]), byRow(N, i -> 7));
    Fit fit = Regression.logistic(design, Y).fit(ones(N));
    assertThat(statuses(fit))
        .containsExactly(
            Status.ESTIMATED, Status.ESTIMATED, Status.ESTIMATED, Status.DROPPED, Status.DROPPED);
    assertThat(values(fit)[1])
        .isCloseTo(values(Regression.logistic(design(X, Z), Y).fit(ones(N)))[1], within(1e-10));
    double[] zero = design.dependence(3).orElseThrow();
    assertThat(byRow(4, j -> zero[j] / zero[3]))
        .containsExactly(new double[] {-3, 1, -0.1, 1}, within(1e-9));
  }

  @Test
  void aLevelWithNoEventsIsSeparationAndLeavesTheRestAsWithoutIt() {
    double[] rare = byRow(N, i -> i < 20 ? 1 : 0);
    Fit fit =
        Regression.logistic(design(X, rare), byRow(N, i -> Y[i] * (1 - rare[i]))).fit(ones(N));
    Fit without = Regression.logistic(design(X), Y).fit(byRow(N, i -> 1 - rare[i]));
    assertThat(fit.converged()).isTrue();
    assertThat(statuses(fit))
        .containsExactly(Status.ESTIMATED, Status.ESTIMATED, Status.MINUS_INFINITY);
    assertThat(values(fit)[1]).isCloseTo(values(without)[1], within(1e-7));
  }

  @Test
  void completeSeparationIsFound() {
    Fit fit = Regression.logistic(design(X), byRow(N, i -> X[i] > 0.2 ? 1 : 0)).fit(ones(N));
    assertThat(statuses(fit).get(1)).isEqualTo(Status.PLUS_INFINITY);
  }

  @Test
  void aLevelMissingFromAResampleKeepsItsValue() {
    double[] rare = byRow(N, i -> i < 20 ? 1 : 0);
    Regression model = Regression.logistic(design(X, rare), Y);
    Fit full = model.fit(ones(N));
    Fit refit = model.refit(byRow(N, i -> 1 - rare[i]), full);
    assertThat(statuses(refit).get(2)).isEqualTo(Status.UNDETERMINED);
    assertThat(values(refit)[2]).isCloseTo(values(full)[2], within(1e-12));
  }

  @Test
  void aConstantResponseIsPredictedExactly() {
    Fit fit = Regression.logistic(design(X), new double[N]).fit(ones(N));
    assertThat(fit.hasConstantResponse()).isTrue();
    assertThat(expit(values(fit)[0])).isZero();
  }

  @Property(tries = 30, seed = "1")
  void aRefitWithCountsEqualsAFitOfTheCopiedRows(@ForAll long seed) {
    RandomStream random = new RandomStream(seed);
    int[] drawn = IntStream.range(0, N).map(i -> random.integer(N)).toArray();
    double[] counts = new double[N];
    Arrays.stream(drawn).forEach(row -> counts[row]++);
    Regression model = Regression.logistic(design(X, Z), Y);
    Fit copied =
        Regression.logistic(
                design(byRow(N, i -> X[drawn[i]]), byRow(N, i -> Z[drawn[i]])),
                byRow(N, i -> Y[drawn[i]]))
            .fit(ones(N));
    assertThat(values(model.refit(counts, model.fit(ones(N)))))
        .containsExactly(values(copied), within(1e-7));
  }

  /** Few patterns in many rows take the short cuts; the same patterns with counts do not. */
  @Property(tries = 6, seed = "2")
  void aLargeFitEqualsTheFitOfItsTable(
      @ForAll long seed, @ForAll @IntRange(max = 1) int separated) {
    RandomStream random = new RandomStream(seed);
    int n = 60_000;
    int[] pattern = IntStream.range(0, n).map(i -> i < 3 ? i : 3 + random.integer(N - 3)).toArray();
    double[] rare = byRow(N, i -> i < 3 ? 1 : 0);
    double[] y = byRow(N, i -> i < 3 ? (i == 0 ? 1 - separated : 0) : Y[i]);
    Regression large =
        Regression.logistic(
            design(byRow(n, i -> X[pattern[i]]), byRow(n, i -> rare[pattern[i]])),
            byRow(n, i -> y[pattern[i]]));
    Fit full = large.fit(ones(n));
    double[] resample = byRow(n, i -> i < 3 ? 1 : random.integer(3));
    for (double[] weights : List.of(ones(n), resample)) {
      double[] counts = new double[N];
      IntStream.range(0, n).forEach(i -> counts[pattern[i]] += weights[i]);
      Fit table = Regression.logistic(design(X, rare), y).fit(counts);
      Fit fit = weights == resample ? large.refit(weights, full) : full;
      assertThat(Arrays.copyOf(values(fit), 3 - separated))
          .containsExactly(Arrays.copyOf(values(table), 3 - separated), within(1e-6));
    }
    assertThat(statuses(full).get(2))
        .isEqualTo(separated == 1 ? Status.MINUS_INFINITY : Status.ESTIMATED);
  }
}
