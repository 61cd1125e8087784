package org.regimen.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.weights.WeightStudies.POINT;
import static org.regimen.weights.WeightStudies.TWELVE;
import static org.regimen.weights.WeightStudies.cells;
import static org.regimen.weights.WeightStudies.run;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;

/** By algebra on twelve people, of whom nine have weight 4/3 and three have weight 4. */
class WeightDiagnosticsTest {
  private static final String BY_L = "treatment: {denominator: l}";

  @TempDir private Path folder;

  @Test
  void theSummaryHasTheMomentsAndTheEffectiveSize() {
    // The weights sum to 24 and their squares to 64.
    ResultLookup run = run(folder, POINT, BY_L, TWELVE);
    assertThat(
            cells(run, "weights", "rows mean sd min p50 p75 max effective_size", "weight", "final"))
        .containsExactly(
            new double[] {12, 2, Math.sqrt(16 / 11.0), 4 / 3.0, 4 / 3.0, 2, 4, 9}, within(1e-7));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void weightingRemovesTheStandardisedDifference() {
    // l is 1 in three of the five treated, and in one of the seven others.
    double before = (3 / 5.0 - 1 / 7.0) / Math.sqrt((6 / 25.0 + 6 / 49.0) / 2);
    assertThat(cells(run(folder, POINT, BY_L, TWELVE), "balance", "before after", "term", "l"))
        .containsExactly(new double[] {before, 0}, within(1e-7));
  }

  @Test
  void overlapShowsTheProbabilityOfTreatmentInBothGroups() {
    ResultLookup run = run(folder, POINT, BY_L, TWELVE);
    assertThat(cells(run, "overlap", "rows mean min max", "received", "1"))
        .containsExactly(new double[] {5, (2 * 0.25 + 3 * 0.75) / 5, 0.25, 0.75}, within(1e-7));
    assertThat(cells(run, "overlap", "rows mean min max", "received", "0"))
        .containsExactly(new double[] {7, (6 * 0.25 + 0.75) / 7, 0.25, 0.75}, within(1e-7));
  }

  /** Each value of l has so many people, of whom all but one have a = l. */
  private List<String> warningsWithOneExceptionIn(int size) {
    String data =
        IntStream.range(0, 2 * size)
            .mapToObj(i -> CohortDraws.csvLine(i + 1, 1, i % 2, i < 2 ? 1 - i : i % 2, i / 2 % 2))
            .collect(Collectors.joining("", "id,t,l,a,y\n", ""));
    return run(folder, POINT, BY_L, data).warnings();
  }

  @Test
  void aWeightOverTwentyFiveTimesTheMeanIsWarnedOf() {
    // The mean is 2, and an exception's weight is the size of its group.
    assertThat(warningsWithOneExceptionIn(49)).isEmpty();
    assertThat(warningsWithOneExceptionIn(51))
        .singleElement()
        .asString()
        .contains("25.5 times the mean");
  }

  @Test
  void aProbabilityUnderAFiftiethOfTheUsualIsWarnedOf() {
    assertThat(warningsWithOneExceptionIn(99))
        .noneMatch(text -> text.contains("Positivity is nearly"));
    assertThat(warningsWithOneExceptionIn(101))
        .anyMatch(text -> text.contains("Positivity is nearly"));
  }
}
