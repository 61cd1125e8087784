package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** Tiny cohorts whose steps can be worked out on paper. */
class SnaftAlgebraTest {
  static final String POINT =
      "data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y, planned_end: 5}\n";

  /**
   * The appendix of Hernán 2005: untreated lives of 3, 6 and 9 years, and treated of 2, 4 and 6.
   */
  static final String SIX = "id,a,t,y\ni,0,3,1\nj,0,5,0\nk,0,5,0\nl,1,2,1\nm,1,4,1\nn,1,5,0\n";

  private static final String ROWS =
      "data: {file: data.csv, id: id, start: s, stop: t, treatment: a, outcome: y, censoring: c, planned_end: 5}\n";
  private static final double EXACT = 1e-9;
  @TempDir Path folder;

  private ResultLookup run(String head, String data, String... keys) {
    String[] all =
        Stream.concat(Stream.of("treatment_model: 1"), Arrays.stream(keys)).toArray(String[]::new);
    return new StudyRunner(folder, new Snaft()).run(head + SnaftStudies.analysis(all), data);
  }

  @Test
  void artificiallyCensorsTheSubjectWhoWouldHaveOutlivedTheStudyUntreated() {
    ResultLookup run = run(POINT, SIX);
    // Subject m counts up to psi = log(5/4) and l up to log(5/2); between them U = 1/2 - 1/2.
    assertThat(run.column("psi-ranges", "from", "kind", "least")).containsExactly(Math.log(1.25));
    assertThat(run.column("psi-ranges", "to", "kind", "least")).containsExactly(Math.log(2.5));
    assertThat(run.row("psi", "", "a").estimate())
        .isCloseTo(Math.log(1.25 * 2.5) / 2, within(EXACT));
    assertThat(run.row("time-ratio", "", "a").estimate())
        .isCloseTo(1 / Math.sqrt(1.25 * 2.5), within(EXACT));
    assertThat(SnaftStudies.curveAt(run, "events", Math.log(1.5))).isEqualTo(2);
    assertThat(SnaftStudies.curveAt(run, "score", Math.log(1.5))).isCloseTo(0, within(EXACT));
    assertThat(run.column("artificial-censoring", "events")).containsExactly(3, 3);
    assertThat(run.column("artificial-censoring", "censored")).containsExactly(1, 1);
  }

  @Test
  void centresTheVarianceOverAllSubjects() {
    ResultLookup run = run(POINT, SIX);
    // At psi = 0 the contributions are -1/2, 1/2 and 1/2; below log(3/5) the first is gone.
    assertThat(run.column("psi-tests", "statistic")[0])
        .isCloseTo(0.25 / (0.75 - 0.25 / 6), within(EXACT));
    assertThat(SnaftStudies.curveAt(run, "statistic", -1))
        .isCloseTo(1 / (0.5 - 1.0 / 6), within(EXACT));
  }

  @Test
  void leavesOpenLimitsEmpty() {
    ResultLookup run = run(POINT, SIX);
    assertThat(run.row("psi", "", "a").interval().lower()).isNaN();
    assertThat(run.row("psi", "", "a").interval().upper()).isNaN();
    assertThat(run.warnings())
        .anyMatch(line -> line.contains("lower limit of psi for 'a' is open"))
        .anyMatch(line -> line.contains("upper limit"));
  }

  @Test
  void closesALimitAtTheConfidenceAskedFor() {
    // The statistic of 3 below log(3/5) is over the 90% point, 2.71.
    ResultLookup run = run(POINT, SIX, "confidence: 0.9");
    assertThat(run.row("psi", "", "a").interval().lower()).isCloseTo(Math.log(0.6), within(EXACT));
    assertThat(run.row("time-ratio", "", "a").interval().upper()).isCloseTo(1 / 0.6, within(EXACT));
    assertThat(run.row("time-ratio", "", "a").interval().lower()).isNaN();
  }

  @Test
  void givesNoEstimateWhenTheSearchHoldsNoRoot() {
    ResultLookup run = run(POINT, SIX, "search: [-3, 0.1]");
    assertThat(run.row("psi", "", "a").estimate()).isNaN();
    assertThat(run.warnings()).anyMatch(line -> line.contains("No psi within the search solves"));
  }

  @Test
  void warnsWhenABoundCutsTheLeastStep() {
    assertThat(run(POINT, SIX, "search: [-3, 0.5]").warnings())
        .anyMatch(line -> line.contains("depends on that bound"));
  }

  @Test
  void findsTheNullWhenEventsFallOnThePlannedEnd() {
    // Below 0 only the treated event counts, above it only the untreated one, and at 0 both.
    ResultLookup run = run(POINT, "id,a,t,y\n1,0,5,1\n2,0,5,0\n3,1,5,1\n4,1,5,0\n");
    assertThat(run.row("psi", "", "a").estimate()).isZero();
    assertThat(run.column("artificial-censoring", "censored")).containsExactly(0, 0);
  }

  @Test
  void weightsForTheUnequalVisitsToCome() {
    String data =
        """
        id,s,t,a,y,c
        1,0,0.5,0,0,0
        1,0.5,2,0,0,0
        1,2,3.5,1,1,0
        2,0,1,0,0,1
        3,0,3,0,0,0
        3,3,5,0,0,0
        4,0,5,1,0,0
        """;
    ResultLookup run = run(ROWS, data, "weights: {censoring: {denominator: 1}}");
    // Two of 7 rows start treatment, and one of the 4 that end early without the outcome is a loss.
    // Subject 1's trials count from log(2/3.5), from log(1.5/3), and always; and up to log(2).
    double first = -2.0 / 7 * 16 / 9;
    double second = -2.0 / 7 * 4 / 3;
    double third = 5.0 / 7;
    assertThat(SnaftStudies.curveAt(run, "score", -0.70)).isCloseTo(third, within(1e-7));
    assertThat(SnaftStudies.curveAt(run, "score", -0.69)).isCloseTo(second + third, within(1e-7));
    assertThat(SnaftStudies.curveAt(run, "score", 0.69))
        .isCloseTo(first + second + third, within(1e-7));
    assertThat(SnaftStudies.curveAt(run, "events", 0.70)).isZero();
    assertThat(SnaftStudies.curveAt(run, "statistic", 0.70)).isNaN();
    assertThat(run.column("psi-ranges", "from", "kind", "sign-change"))
        .containsExactly(Math.log(2 / 3.5));
  }

  @Test
  void givesBothCurvesFromTheUntreatedTimes() {
    ResultLookup run = run(POINT + SnaftStudies.NEVER_AND_ALWAYS + "report_at: [2.5]\n", SIX);
    // With r = exp(psi) = 1.77, the events that count are at 3 and 2r untreated, 3/r and 2 treated.
    assertThat(run.risk("never")).isZero();
    assertThat(run.risk("always")).isCloseTo(2.0 / 6, within(EXACT));
    assertThat(run.risk("natural")).isCloseTo(1.0 / 6, within(EXACT));
    assertThat(run.curve("risk", "always", "")).endsWith(Double.NaN);
  }
}
