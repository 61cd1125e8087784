package org.regimen.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.stats.RegressionData.byRow;
import static org.regimen.stats.RegressionData.design;
import static org.regimen.stats.RegressionData.expit;
import static org.regimen.stats.RegressionData.ones;
import static org.regimen.stats.RegressionData.statuses;
import static org.regimen.stats.RegressionData.values;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.stats.Coefficients.Status;
import org.regimen.stats.internal.optim.NewtonRaphson;
import org.regimen.stats.internal.optim.QuasiNewton;
import org.regimen.stats.internal.optim.Solution;
import org.regimen.stats.kernel.LinearAlgebra;

/** Refits and collapsed Cox rows on a large cohort, against the slow and obvious way. */
class LargeFitTest {
  private static final int SUBJECTS = 3000;
  private static final int PERIODS = 20;
  private static final int ROWS = SUBJECTS * PERIODS;
  private static final double[][] TERMS = terms();

  /** The fourth term is a spline's corner, which few subjects reach. */
  private static double[][] terms() {
    RandomStream random = new RandomStream(1);
    double[] level = byRow(SUBJECTS, subject -> random.normal());
    double[] x = byRow(ROWS, row -> level[row / PERIODS] + 0.3 * random.normal());
    return new double[][] {
      x,
      byRow(ROWS, row -> row % PERIODS),
      byRow(ROWS, row -> x[row] * x[row]),
      byRow(ROWS, row -> Math.pow(Math.max(0, x[row] - 1.5), 3))
    };
  }

  private static double[] response(double intercept) {
    RandomStream random = new RandomStream(2);
    return byRow(ROWS, row -> random.uniform() < expit(intercept + 0.7 * TERMS[0][row]) ? 1 : 0);
  }

  private static double[] resample(long seed) {
    RandomStream random = new RandomStream(seed);
    double[] counts = new double[SUBJECTS];
    IntStream.range(0, SUBJECTS).forEach(draw -> counts[random.integer(SUBJECTS)]++);
    return byRow(ROWS, row -> counts[row / PERIODS]);
  }

  private static double[] plainFit(double[] y, double[] weights, boolean logistic) {
    return new PlainIrlsFit(TERMS, y, logistic).coefficients(weights);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -6})
  void logisticRefitsEqualPlainFits(double intercept) {
    double[] y = response(intercept);
    Regression model = Regression.logistic(design(TERMS), y);
    Fit full = model.fit(ones(ROWS));

    for (int seed = 0; seed < 5; seed++) {
      Fit refit = model.refit(resample(seed), full);
      assertThat(refit.converged()).isTrue();
      assertThat(values(refit)).containsExactly(plainFit(y, resample(seed), true), within(1e-7));
    }
  }

  @Test
  void aLinearRefitEqualsThePlainFit() {
    double[] y = response(0);
    Regression model = Regression.linear(design(TERMS), y);
    assertThat(values(model.refit(resample(1), model.fit(ones(ROWS)))))
        .containsExactly(plainFit(y, resample(1), false), within(1e-10));
  }

  @Test
  void aLargeRefitFindsWhatItsResampleSeparatesOrLeavesOpen() {
    double[] rare = byRow(ROWS, row -> row < 6 ? 1 : 0);
    double[] y = response(-2);
    System.arraycopy(new double[] {1, 0, 0, 0, 0, 0}, 0, y, 0, 6);
    Regression model = Regression.logistic(design(TERMS[0], rare), y);
    Fit full = model.fit(ones(ROWS));
    assertThat(statuses(full)).containsOnly(Status.ESTIMATED);
    assertThat(statuses(model.refit(byRow(ROWS, row -> row == 0 ? 0 : 1), full)))
        .containsExactly(Status.ESTIMATED, Status.ESTIMATED, Status.MINUS_INFINITY);
    assertThat(statuses(model.refit(byRow(ROWS, row -> 1 - rare[row]), full)).get(2))
        .isEqualTo(Status.UNDETERMINED);
  }

  @ParameterizedTest
  @EnumSource(Ties.class)
  void aPooledCoxFitEqualsTheFitOfEveryRow(Ties ties) {
    double[] start = TERMS[1];
    double[] event = response(-4);
    double[] stop = byRow(ROWS, row -> start[row] + (event[row] == 1 || row % 3 == 0 ? 1 : 0.5));
    Design design =
        design(byRow(ROWS, row -> Math.rint(TERMS[0][row])), byRow(ROWS, row -> row % 7 % 2));
    int[] strata = IntStream.range(0, ROWS).map(row -> row / PERIODS % 2).toArray();
    CoxRegression model = new CoxRegression(design, start, stop, event, strata, ties);
    CoxWeights weights =
        new CoxWeights(
            resample(3),
            byRow(ROWS, row -> row % 5 / 2.0),
            TERMS[2],
            byRow(ROWS, row -> 1 + row % 2));
    boolean[] fails = new boolean[ROWS];
    int[] events = IntStream.range(0, ROWS).filter(row -> event[row] == 1).toArray();
    Arrays.stream(events).forEach(row -> fails[row] = true);
    PartialLikelihood apart =
        new PartialLikelihood(
            new RiskSets(start, stop, fails, strata),
            CoxRegression.columns(design),
            events,
            weights,
            ties);
    Solution plain = NewtonRaphson.maximise(apart, new double[3]);
    Fit pooled = model.fit(weights);
    assertThat(pooled.solution().parameters()).containsExactly(plain.parameters(), within(1e-9));
    assertThat(pooled.logLikelihood()).isCloseTo(plain.logLikelihood(), within(1e-7));

    double[][][] residuals = apart.residuals(plain.parameters());
    Influence influence = model.influence(pooled, weights, row -> row / PERIODS, SUBJECTS);
    for (int subject = 0; subject < SUBJECTS; subject++) {
      double[] atRisk = move(residuals[1], subject, pooled, design);
      double[] total = move(residuals[0], subject, pooled, design);
      LinearAlgebra.addScaled(1, atRisk, total, total.length);
      assertThat(influence.atRisk()[subject]).containsExactly(atRisk, within(1e-11));
      assertThat(influence.total()[subject]).containsExactly(total, within(1e-11));
    }
  }

  /** The inverse information times the sum of a subject's residuals. */
  private static double[] move(double[][] residuals, int subject, Fit fit, Design design) {
    double[] score =
        byRow(
            3, j -> Arrays.stream(residuals[j], subject * PERIODS, (subject + 1) * PERIODS).sum());
    double[][] covariance = fit.solution().covariance();
    return design.expand(byRow(3, j -> LinearAlgebra.dot(covariance[j], score, 3)), 0);
  }

  @Test
  void anInterruptedFitStops() {
    Regression model = Regression.logistic(design(TERMS), response(-1));
    Solution full = model.fit(ones(ROWS)).solution();
    NewtonRaphson.Objective flat =
        (parameters, withInformation) ->
            new NewtonRaphson.Evaluation(0, new double[5], full.information());
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> model.fit(ones(ROWS))).isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> QuasiNewton.maximise(flat, full.parameters()))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /**
   * The 2 x 2 table's odds ratio is 0.01 / 1000. Beside the large cell's log likelihood, the steps
   * towards it gain as little as those under separation do.
   */
  @Test
  void aSparseCellBesideAHugeOneHasItsFiniteOddsRatio() {
    Fit fit =
        Regression.logistic(design(new double[] {0, 0, 1, 1}), new double[] {0, 1, 0, 1})
            .fit(new double[] {150_000, 150_000, 1000, 0.01});
    assertThat(statuses(fit)).containsOnly(Status.ESTIMATED);
    assertThat(values(fit)[1]).isCloseTo(Math.log(0.01 / 1000), within(1e-7));
  }
}
