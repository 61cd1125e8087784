package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regimen.engine.ShareEstimatorFixture.ANALYSIS;
import static org.regimen.engine.ShareEstimatorFixture.DATA;
import static org.regimen.engine.ShareEstimatorFixture.ROWS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.api.Cohort;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.formula.Expression;

/** Tests how a data file's rows are checked, sorted, split and cut to make a cohort. */
class CohortTest {
  @TempDir private Path folder;

  private Cohort cohort(String roles, String rest, String rows) {
    return new ShareEstimatorFixture(folder)
        .analysis(
            "data: {file: d.csv, id: id, treatment: a, outcome: y, "
                + roles
                + "}\n"
                + ANALYSIS
                + rest,
            rows)
        .cohort();
  }

  @ParameterizedTest
  @CsvSource({"NORTH,1", "North.,1", "No rth,1", "\uFF2Eorth,1", "North+,0", "South,0"})
  void labelsThatLookAlikeAreWarnedOf(String label, long warnings) {
    StudyPlan plan =
        new ShareEstimatorFixture(folder)
            .check(
                ShareEstimatorFixture.DATA + "analyses: {main: {estimator: share, model: site}}",
                "id,t,a,y,site\n1,0,0,1,North\n2,0,1,0," + label + "\n");
    assertThat(
            plan.findings().stream()
                .filter(found -> found.finding().what().contains("look alike"))
                .count())
        .isEqualTo(warnings);
  }

  private static double[] column(Cohort cohort, String name) {
    return cohort.panel().values(cohort.panel().compile(Expression.parse(name, "test")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,1,0,0|d.csv, line 6, subject 2, column t: The subject's time 1 is repeated from line 5",
        "2,3,0,0|line 6, subject 2, column t: There is a gap",
        "2,1.5,0,0|overlaps",
        "1,2,1,0|line 3, subject 1, column y: Follow-up ends here",
        "3,0,0,2|The value 2 is not 0 or 1",
        "3,0,0,/3,1,0,0|line 6, subject 3, column y: The value is missing",
        ",0,0,0|line 6, column id: The id is missing",
        "3,x,0,0|line 6, column t: 'x' is not a number"
      })
  void aFaultyRowIsNamed(String rows, String message) {
    assertThat(
            new ShareEstimatorFixture(folder)
                .errors(DATA + ANALYSIS, ROWS + rows.replace('/', '\n')))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void oneRowPerSubjectIsSplitAtTheInterval() {
    Cohort periods =
        cohort("stop: end, interval: 0.1", "", "id,end,a,y\n1,0.3,1,1\n2,0.15,0,0\n").periods();
    assertThat(periods.start()).containsExactly(0, 0.1, 0.2, 0, 0.1);
    assertThat(periods.stop()).containsExactly(0.1, 0.2, 0.3, 0.1, 0.15);
    assertThat(periods.outcome()).containsExactly(0, 0, 1, 0, 0);
  }

  @Test
  void timesEqualButForRoundingJoinUp() {
    assertThat(
            cohort(
                    "start: s, stop: e",
                    "",
                    "id,s,e,a,y\n1,0,0.30000000000000004,0,0\n1,0.3,1,1,1\n")
                .stop())
        .containsExactly(0.3, 1);
  }

  @Test
  void aCutKeepsEventsAtItAndLeavesTheUsersColumns() {
    Cohort cohort =
        cohort("stop: end, planned_end: 9", "cut_at: 2", "id,end,a,y\n1,2,1,1\n2,3,0,1\n");
    assertThat(cohort.stop()).containsExactly(2, 2);
    assertThat(cohort.outcome()).containsExactly(1, 0);
    assertThat(cohort.plannedEnd()).containsExactly(2, 2);
    assertThat(column(cohort, "end")).containsExactly(2, 3);
  }

  @Test
  void rolesMayBeDerivedAndEligibilityIsJudgedAtEntry() {
    Cohort cohort =
        cohort("time: k, eligible: a == 0, derive: {k: t - 1}", "", ROWS + "3,1,0,0\n3,0,1,0\n");
    assertThat(cohort.panel().subjects()).isEqualTo(2);
    assertThat(cohort.start()).containsExactly(-1, 0, -1, 0);
  }

  @Test
  void thePatternIsTheFirstThatTheDataObeyUnlessStated() {
    String stopping = ROWS + "3,0,1,0\n3,1,0,0\n";
    assertThat(cohort("time: t", "", ROWS).pattern("a"))
        .isEqualTo(Cohort.TreatmentPattern.INITIATION);
    assertThat(cohort("time: t", "", stopping).pattern("a"))
        .isEqualTo(Cohort.TreatmentPattern.SWITCHING);
    assertThat(column(cohort("time: t, treatment_pattern: initiation", "", stopping), "a"))
        .containsExactly(0, 1, 0, 0, 1, 1);
    assertThat(column(cohort("time: t, treatment_pattern: baseline", "", stopping), "a"))
        .containsExactly(0, 0, 0, 0, 1, 1);
  }

  @Test
  void aCovariateThatDefinesCensoringMayStillBeRead() {
    assertThat(cohort("time: t, censoring: since(a) > 1", "", ROWS).outcomeColumns())
        .containsExactly("y");
  }

  @Test
  void idsOfTwentyDigitsStayDistinct() {
    assertThat(
            cohort(
                    "stop: e",
                    "",
                    "id,e,a,y\n12345678901234567890,1,0,1\n12345678901234567891,1,1,0\n")
                .panel()
                .subjects())
        .isEqualTo(2);
  }

  @Test
  void rowOrderDoesNotMatter() {
    List<String> lines =
        new ArrayList<>(
            IntStream.range(0, 60)
                .mapToObj(i -> i / 3 + "," + i % 3 + "," + i + "," + (i % 6 == 2 ? 1 : 0))
                .toList());
    Collections.shuffle(lines, new Random(1));
    assertThat(column(cohort("time: t", "", "id,t,a,y\n" + String.join("\n", lines)), "a"))
        .containsExactly(IntStream.range(0, 60).asDoubleStream().toArray());
  }
}
