package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.NestedAftCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * Bias and coverage over simulated cohorts. With -Dregimen.runs=500 it prints the figures of the
 * manual. A few runs cannot show a small bias, so {@link BalancedCohortTest} looks for that.
 */
class SnaftRecoveryTest {
  private static final int RUNS = Integer.getInteger("regimen.runs", 0);
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {-0.7, 0, 0.5})
  void recoversOneParameter(double psi) {
    List<List<EstimateRow>> runs = simulate(NestedAftCohort.of(psi), 1000, 10, "");
    assertRecovered(runs, "therapy", psi, 0.13);
  }

  @Test
  void recoversAnEffectModifiedByTimeVaryingIllness() {
    List<List<EstimateRow>> runs =
        simulate(new NestedAftCohort(-0.7, 0.5, 0), 4000, 2, "modifiers: ill");
    assertRecovered(runs, "therapy", -0.7, 0.29);
    assertRecovered(runs, "therapy:ill", 0.5, 0.47);
  }

  @Test
  void recoversAnEffectModifiedAtBaseline() {
    List<List<EstimateRow>> runs =
        simulate(new NestedAftCohort(-0.7, 0, 0.9), 2000, 2, "modifiers: male");
    assertRecovered(runs, "therapy", -0.7, 0.13);
    assertRecovered(runs, "therapy:male", 0.9, 0.2);
  }

  @Test
  void recoversPsiWhenAdministrativeCensoringIsWeightedFor() {
    List<List<EstimateRow>> runs =
        simulate(
            NestedAftCohort.of(-0.7),
            1000,
            6,
            "common_end: 10",
            "weights: {censoring: {denominator: (ill + marker + therapy) * I(from >= 7) + I(from == 8)}}");
    assertRecovered(runs, "therapy", -0.7, 0.13);
  }

  @Test
  void recoversTheRisksAndTheHazardRatio() {
    NestedAftCohort truth = NestedAftCohort.of(-0.7);
    ResultLookup run =
        new StudyRunner(folder, new Snaft())
            .run(
                SnaftStudies.NEVER_AND_ALWAYS
                    + "report_at: [4]\n"
                    + SnaftStudies.simulated("hazard_ratio: true"),
                truth.cohort(12_000, 1));
    // Each margin is about three standard errors.
    assertThat(run.risk("never")).isCloseTo(truth.trueRisk(false, 4), within(0.02));
    assertThat(run.risk("always")).isCloseTo(truth.trueRisk(true, 4), within(0.013));
    assertThat(run.estimate("weibull-shape", "")).isCloseTo(1, within(0.05));
    assertThat(Math.log(run.row("hazard-ratio", "", "therapy").estimate()))
        .isCloseTo(-0.7, within(0.11));
  }

  @Test
  void missesTheTruthWithoutTheConfounders() {
    ResultLookup run =
        new StudyRunner(folder, new Snaft())
            .run(
                SnaftStudies.simulated("treatment_model: end"),
                NestedAftCohort.of(0).cohort(2000, 1));
    assertThat(run.row("psi", "", "therapy").interval().lower()).isGreaterThan(0.1);
  }

  private List<List<EstimateRow>> simulate(
      NestedAftCohort truth, int subjects, int few, String... keys) {
    StudyRunner runner = new StudyRunner(folder, new Snaft());
    if (RUNS > 0) {
      System.out.println(truth + ", " + subjects + " subjects " + String.join("; ", keys));
    }
    return IntStream.rangeClosed(1, Math.max(few, RUNS))
        .mapToObj(
            seed ->
                runner
                    .run(SnaftStudies.simulated(keys), truth.cohort(subjects, seed))
                    .analysis()
                    .estimates())
        .toList();
  }

  /**
   * The bias may be three Monte Carlo errors, from the SD in the manual: 0.017 for one parameter in
   * 500 runs. A few runs may miss the truth as often as chance allows, so the width of the
   * intervals is tested too: under 1.7 SD each way they would cover less than 91%.
   */
  private static void assertRecovered(
      List<List<EstimateRow>> runs, String term, double truth, double sd) {
    List<EstimateRow> rows =
        runs.stream()
            .flatMap(List::stream)
            .filter(
                row -> row.key().estimand().name().equals("psi") && row.key().term().equals(term))
            .toList();
    DescriptiveStatistics errors =
        new DescriptiveStatistics(
            rows.stream().mapToDouble(row -> row.estimate() - truth).toArray());
    double coverage =
        rows.stream()
                .filter(row -> !(truth < row.interval().lower() || truth > row.interval().upper()))
                .count()
            / (double) rows.size();
    long open =
        rows.stream()
            .filter(row -> Double.isNaN(row.interval().upper() - row.interval().lower()))
            .count();
    if (RUNS > 0) {
      System.out.printf(
          Locale.ROOT,
          "  %s: bias %.4f, SD %.3f, coverage %.3f, %d with an open limit%n",
          term,
          errors.getMean(),
          errors.getStandardDeviation(),
          coverage,
          open);
    }
    assertThat(Math.abs(errors.getMean())).isLessThan(3 * sd / Math.sqrt(rows.size()));

    int chance =
        Math.max(
            1,
            new BinomialDistribution(null, rows.size(), 0.95).inverseCumulativeProbability(0.01));
    assertThat(coverage).isGreaterThanOrEqualTo(RUNS >= 500 ? 0.93 : chance / (double) rows.size());
    assertThat(open).isLessThanOrEqualTo(rows.size() / 20);
    assertThat(meanHalfWidth(rows) / sd).as("half the width, in SD").isBetween(1.7, 3.0);
  }

  private static double meanHalfWidth(List<EstimateRow> rows) {
    return rows.stream()
        .mapToDouble(row -> (row.interval().upper() - row.interval().lower()) / 2)
        .filter(Double::isFinite)
        .average()
        .orElseThrow();
  }
}
