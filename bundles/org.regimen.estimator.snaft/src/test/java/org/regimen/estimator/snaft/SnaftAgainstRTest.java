package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Estimate;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * The example's cohort against R 4.2 and survival 3.5, where d is its data and:
 *
 * <pre>{@code
 * sub <- function(x, f) ave(x, d$id, FUN = f)
 * ahead <- function(x) sub(x, function(v) rev(cumsum(rev(v))))
 * fit <- function(f, rows, other)
 *   replace(other, rows, fitted(glm(f, binomial, d[rows, ], epsilon = 1e-13)))
 * A <- d$therapy; open <- sub(A, function(v) c(0, head(v, -1))) == 0
 * out <- d$lost; risk <- d$death == 0 & d$to < d$end; h <- Inf
 * e <- A - fit(therapy ~ from + male + ill + marker + end, open & d$from < d$end, A)
 * q <- 1 - fit(lost ~ ill + marker + therapy, risk, 0 * A)
 * W <- exp(-ahead(log(q))) * (sub(out * risk, max) == 0)
 * died <- sub(d$death, max) == 1 & sub(d$to, max) <= d$end
 * H <- ahead((d$to - d$from) * exp(psi * A)); K <- pmin(h, d$end - d$from) * min(1, exp(psi))
 * Delta <- died & H <= K + 1e-12
 * u <- tapply(W * e * Delta, d$id, sum); sum(u)^2 / sum((u - mean(u))^2)
 * }</pre>
 */
class SnaftAgainstRTest {
  private static final String DATA = SnaftStudies.example();
  private static final String SWITCHING =
      "treatment: taken\n  derive: {taken: therapy * (marker < 0.5)}";
  @TempDir Path folder;

  private ResultLookup run(String study) {
    return new StudyRunner(folder, new Snaft()).run(study, DATA);
  }

  /** The statistic at psi = -0.5, 0 and 0.3. */
  private void assertStatistics(String study, double... expected) {
    ResultLookup run = run(study);
    double[] found =
        DoubleStream.of(-0.5, 0, 0.3)
            .map(psi -> SnaftStudies.curveAt(run, "statistic", psi))
            .toArray();
    assertThat(found).containsExactly(expected, within(1e-5));
  }

  @Test
  void receivedTreatment() {
    assertStatistics(SnaftStudies.simulated(), 1.78134141038, 19.63489334313, 36.23664789586);
  }

  @Test
  void limitsAreWhereTheStatisticCrosses() {
    // At 1e-7 either side R gives 3.875 and 3.777 for the lower, 3.833 and 3.924 for the upper.
    ResultLookup run = run(SnaftStudies.simulated());
    Estimate.Interval interval = run.row("psi", "", "therapy").interval();
    assertThat(interval.lower()).isCloseTo(-0.93575675, within(1e-7));
    assertThat(interval.upper()).isCloseTo(-0.42581225, within(1e-7));
    // pchisq(19.63489334313, 1, lower.tail = FALSE)
    assertThat(run.column("psi-tests", "p_value")[0]).isCloseTo(9.37415e-6, within(1e-10));
    // sum(died & open); sum(died & open & !Delta)
    assertThat(run.column("artificial-censoring", "events")[1]).isEqualTo(1595);
    assertThat(run.column("artificial-censoring", "censored")[1]).isEqualTo(419);
  }

  @Test
  void trialsOfFixedLength() {
    // h <- 3
    assertStatistics(
        SnaftStudies.simulated("trial_length: 3"), 7.39398535957, 40.1539133817, 62.33536460816);
  }

  @Test
  void intentionToTreat() {
    // h <- 3; H <- (sub(d$to, max) - d$from) * exp(psi * A)
    assertStatistics(
        SnaftStudies.simulated("trial_length: 3", "intention_to_treat: true"),
        5.07415654081,
        40.1539133817,
        70.38778426506);
  }

  @Test
  void switchingTreatment() {
    // A <- d$therapy * (d$marker < 0.5), which is modelled; open <- TRUE
    assertStatistics(
        SnaftStudies.simulated().replace("treatment: therapy", SWITCHING),
        6.44387868907,
        0.20436102287,
        1.23523816227);
  }

  @Test
  void intentionToTreatLeavesOutCurrentUsers() {
    // As for switching and intention to treat, with open from the row before.
    assertStatistics(
        SnaftStudies.simulated("trial_length: 3", "intention_to_treat: true")
            .replace("treatment: therapy", SWITCHING),
        0.863854321407,
        25.74884983614,
        51.505189551695);
  }

  @Test
  void ignorableAdministrativeCensoring() {
    // d$end <- 10, no longer a term; out <- d$lost <- !duplicated(d$id, fromLast = TRUE) & !d$death
    assertStatistics(
        SnaftStudies.simulated("common_end: 10"), 0.107354032769, 9.430407357649, 16.096462223916);
  }

  @Test
  void competingEventsShareTheCensoringModel() {
    // other <- d$death * (d$id %% 5 == 0); d$death <- d$death - other
    // out <- d$lost <- pmax(d$lost, other)
    String roles =
        "outcome: death & id != 5 * floor(id / 5)\n  competing: death & id == 5 * floor(id / 5)";
    assertStatistics(
        SnaftStudies.simulated().replace("outcome: death", roles),
        0.799925958783,
        12.800218527016,
        25.935820602493);
  }

  @Test
  void censoringBeforeTheOutcome() {
    // risk <- TRUE
    ResultLookup run =
        new StudyRunner(folder, new Snaft())
            .run(SnaftStudies.simulated(), DATA.replace(",0,1\n", ",,1\n"));
    assertThat(SnaftStudies.curveAt(run, "statistic", -0.5)).isCloseTo(2.51998767324, within(1e-5));
  }

  @Test
  void curvesAndTheWeibullHazardRatio() {
    // In first rows with W > 0: survreg(Surv(pmin(H, K), Delta) ~ 1, weights = W), and survfit of
    // the same at 4 and at 4 * exp(psi).
    ResultLookup run =
        run(
            SnaftStudies.NEVER_AND_ALWAYS
                + "report_at: [4]\n"
                + SnaftStudies.simulated("hazard_ratio: true"));
    assertThat(run.estimate("weibull-shape", "")).isCloseTo(0.93888132851, within(1e-7));
    assertThat(run.row("hazard-ratio", "", "therapy").estimate())
        .isCloseTo(Math.exp(-0.6924845065 * 0.93888132851), within(1e-7));
    assertThat(run.risk("never")).isCloseTo(0.265520707495, within(1e-7));
    assertThat(run.risk("always")).isCloseTo(0.149586281908, within(1e-7));
    assertThat(run.risk("natural")).isCloseTo(0.219969810811, within(1e-7));
  }

  @Test
  void aBaselineModifier() {
    // g <- psi1 + psi2 * d$male in H and K; u <- rowsum(W * e * Delta * cbind(1, d$male), d$id).
    // Estimate and limits are from a grid of 0.01, hence the margins.
    ResultLookup run = run(SnaftStudies.simulated("modifiers: male"));
    assertThat(run.column("psi-tests", "statistic")[0]).isCloseTo(21.2650807962, within(1e-5));
    assertThat(run.column("psi-tests", "df")).containsExactly(2, 1);
    // The least over psi1 at psi2 = 0, on a grid of 0.0005.
    assertThat(run.column("psi-tests", "statistic")[1]).isCloseTo(0.0688062640538, within(1e-5));
    assertThat(numbers(run, "therapy"))
        .containsExactly(new double[] {-0.72, -1.04, -0.42}, within(0.015));
    assertThat(numbers(run, "therapy:male"))
        .containsExactly(new double[] {0.06, -0.45, 0.64}, within(0.015));
  }

  @Test
  void aTimeVaryingModifier() {
    // As above with d$ill, and K <- (d$end - d$from) * exp(min(0, psi1, psi1 + psi2)). On a grid
    // of 0.02 the statistic is near 0 along a ridge, and wavers about 3.84 near the limits.
    ResultLookup run = run(SnaftStudies.simulated("modifiers: ill"));
    assertThat(run.column("psi-tests", "statistic")[0]).isCloseTo(20.0564077457, within(1e-5));
    // So the search promises each limit to 3% of the interval's width.
    assertThat(Arrays.copyOfRange(numbers(run, "therapy"), 1, 3))
        .containsExactly(new double[] {-2.38, -0.06}, within(0.03 * 2.32));
    assertThat(Arrays.copyOfRange(numbers(run, "therapy:ill"), 1, 3))
        .containsExactly(new double[] {-1.5, 1.9}, within(0.03 * 3.4));
    assertThat(run.warnings()).anyMatch(line -> line.contains("second solution"));
  }

  private static double[] numbers(ResultLookup run, String term) {
    EstimateRow row = run.row("psi", "", term);
    return new double[] {row.estimate(), row.interval().lower(), row.interval().upper()};
  }
}
