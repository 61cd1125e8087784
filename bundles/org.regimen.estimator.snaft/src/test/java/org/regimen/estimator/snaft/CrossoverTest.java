package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** A randomised trial in which the control arm may start treatment later. */
class CrossoverTest {
  static final String ROLES =
      "data: {file: data.csv, id: id, start: s, stop: t, treatment: a, outcome: y, planned_end: end}\n";
  @TempDir Path folder;

  /** Those with short untreated lives cross over most. Times are rounded up to a grid, and tie. */
  static String trial(int subjects, double psi, double perYear, long seed) {
    CohortDraws draws = new CohortDraws(seed);
    StringBuilder csv = new StringBuilder("id,arm,end,s,t,a,y\n");
    for (int id = 1; id <= subjects; id++) {
      int arm = id % 2;
      int end = 3 + draws.bernoulli(0.5);
      double life = -3 * StrictMath.log(1 - draws.uniform());
      double wait =
          arm == 1
              ? 0
              : draws.bernoulli(life < 2 ? 0.7 : 0.3) == 1
                  ? Math.ceil(perYear * draws.uniform()) / perYear
                  : end;
      double death =
          Math.ceil(perYear * (life <= wait ? life : wait + (life - wait) / StrictMath.exp(psi)))
              / perYear;
      double stop = Math.min(death, end);
      int event = death <= end ? 1 : 0;
      if (wait > 0) {
        csv.append(
            CohortDraws.csvLine(
                id, arm, end, 0, Math.min(wait, stop), 0, stop <= wait ? event : 0));
      }
      if (stop > wait) {
        csv.append(CohortDraws.csvLine(id, arm, end, wait, stop, 1, event));
      }
    }
    return csv.toString();
  }

  private ResultLookup run(String data, String... keys) {
    return new StudyRunner(folder, new Snaft()).run(ROLES + SnaftStudies.analysis(keys), data);
  }

  @Test
  void matchesSurvdiffOnRecensoredTimes() {
    // H <- rowsum((t - s) * exp(psi * a), id); K <- end * min(1, exp(psi))
    // survdiff(Surv(pmin(H, K), y & H <= K + 1e-12) ~ arm)$chisq, with one row a subject
    ResultLookup run = run(trial(200, -0.5, 10, 1), "instrument: arm");
    double[] found =
        DoubleStream.of(-1.5, -0.5, 0, 0.3)
            .map(psi -> SnaftStudies.curveAt(run, "statistic", psi))
            .toArray();
    assertThat(found)
        .containsExactly(
            new double[] {9.94719973476, 0.0708476974328, 3.32081510057, 8.73221757336},
            within(1e-8));
    assertThat(run.row("psi", "", "a").interval().method()).isEqualTo("log-rank-test");
  }

  @Test
  void matchesTheScoreTestOfTheArm() {
    // u <- (y & H <= K + 1e-12) * (arm - mean(arm)); sum(u)^2 / sum((u - mean(u))^2)
    ResultLookup run = run(trial(200, -0.5, 10, 1), "instrument: arm", "instrument_test: score");
    assertThat(SnaftStudies.curveAt(run, "statistic", 0.3)).isCloseTo(4.96003279361, within(1e-7));
  }

  @Test
  void recoversTheEffectDespiteSelectiveCrossover() {
    double mean =
        IntStream.rangeClosed(1, 9)
            .mapToDouble(
                seed ->
                    run(trial(600, -0.7, 1000, seed), "instrument: arm")
                        .row("psi", "", "a")
                        .estimate())
            .average()
            .orElseThrow();
    // One estimate has a standard error near 0.2, so this is three of the mean's.
    assertThat(mean).isCloseTo(-0.7, within(0.2));
  }

  @Test
  void refusesATrialTooLargeForExactSteps() {
    assertThat(
            new StudyRunner(folder, new Snaft())
                .errors(ROLES + SnaftStudies.analysis("instrument: arm"), trial(4000, 0, 1e6, 1)))
        .singleElement()
        .asString()
        .contains("too large", "instrument_test: score");
  }
}
