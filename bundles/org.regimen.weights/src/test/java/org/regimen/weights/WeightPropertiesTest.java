package org.regimen.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.regimen.weights.WeightStudies.POINT;
import static org.regimen.weights.WeightStudies.STRUCTURAL;
import static org.regimen.weights.WeightStudies.TOTAL;
import static org.regimen.weights.WeightStudies.run;
import static org.regimen.weights.WeightStudies.runner;
import static org.regimen.weights.WeightStudies.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.Rows;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StructuralCohort;
import org.regimen.testing.StudyRunner;

/** What holds in every cohort. Those that need a folder run on a few fixed seeds. */
class WeightPropertiesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aSaturatedModelMakesEachArmACopyOfTheCohort(long seed) {
    CohortDraws draws = new CohortDraws(seed);
    StringBuilder csv = new StringBuilder("id,t,l,m,a,y\n");
    for (int id = 1; id <= 200; id++) {
      int l = draws.bernoulli(0.4);
      int m = draws.bernoulli(0.5);
      csv.append(
          CohortDraws.csvLine(id, 1, l, m, draws.bernoulli(0.2 + 0.3 * l + 0.2 * m), id % 2));
    }
    ResultLookup run = run(folder, POINT, "treatment: {denominator: l * m}", csv.toString());
    assertThat(run.estimate(TOTAL, "")).isCloseTo(400, within(1e-6));
    assertThat(run.column("balance", "after", "time", ""))
        .containsExactly(new double[3], within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aSubjectDrawnTwiceCountsAsTwoPeople(long seed) {
    String data = StructuralCohort.cohort(150, seed);
    String study =
        study(
            STRUCTURAL,
            "treatment: {numerator: 1, denominator: sick}, censoring: {denominator: sick}, truncate: [10, 90]");
    ResultLookup boot = runner(folder, true).run(study + "bootstrap: {replicates: 1}", data);
    assertThat(boot.replicate(1, boot.row(TOTAL, "", "")))
        .isCloseTo(
            runner(folder, true).run(study, StudyRunner.resample(data, 1, 1)).estimate(TOTAL, ""),
            withinPercentage(1e-4));
  }

  @Property(tries = 200, seed = "1")
  void truncationOnlyClampsAndIgnoresRowsOfNoWeight(
      @ForAll @Size(min = 1, max = 20) List<@DoubleRange(min = 0.01, max = 50) Double> positive,
      @ForAll @IntRange(max = 50) int percent) {
    double[] weights = positive.stream().mapToDouble(Double::doubleValue).toArray();
    List<Double> percents = List.of((double) percent, 100.0 - percent);
    double[] clamped = WeightTruncation.apply(weights, Rows.filled(weights.length, 1), percents);
    double least = Arrays.stream(clamped).min().orElseThrow();
    double most = Arrays.stream(clamped).max().orElseThrow();
    assertThat(clamped)
        .containsExactly(
            Arrays.stream(weights).map(w -> Math.max(least, Math.min(most, w))).toArray());
    int padded = weights.length + 3;
    assertThat(
            WeightTruncation.apply(
                Arrays.copyOf(weights, padded), Rows.filled(padded, 1), percents))
        .containsExactly(Arrays.copyOf(clamped, padded));
  }
}
