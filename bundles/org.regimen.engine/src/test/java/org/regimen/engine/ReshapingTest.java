package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.data.Table;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.engine.tables.CohortTables;
import org.regimen.formula.Panel;

/** Tests joining tables, reshaping from wide to long, and dropping subjects with missing values. */
class ReshapingTest {
  private static final String PERIODS = "time: t, outcome: y";
  private static final String JOIN = PERIODS + ", join: {base: {file: b.csv, id: no}}";
  private static final String WIDE =
      "time: k, outcome: y, wide: {index: k, columns: {a: a*, x: x_*, y: y*}, numbered_by_end: y}";
  private static final String WIDE_ROWS =
      """
      id,sex,a0,a1,a2,x_0,x_1,x_2,y1,y2,y3
      1,f,0,1,1,5,,7,0,0,1
      2,m,0,,,4,,,1,1,1
      3,m,1,1,,3,2,,0,0,
      """;
  private PersonTimeFixture records;

  @BeforeEach
  void start(@TempDir Path folder) {
    records = new PersonTimeFixture(folder);
  }

  @Test
  void joinsOneRowForEachSubjectAndCountsThoseWithout() {
    records.with("b.csv", "no,age,t\n02,50,1\n1,40,2\n");
    String keys = JOIN.replace("id: no", "id: no, rename: {born: t}");
    assertThat(records.rows(keys, ShareEstimatorFixture.ROWS, "id,t,age,born"))
        .containsExactly("1,0,40,2", "1,1,40,2", "2,0,,", "2,1,,");
    assertThat(records.findings(keys, ShareEstimatorFixture.ROWS))
        .contains(
            "b.csv, line 2, subject 02, column no: Not used, since d.csv lacks their subjects: 1 row (line 2).")
        .anyMatch(text -> text.contains("b.csv has no row for 1 of 2 subjects (the first is 2)"));
  }

  @Test
  void aNameInTwoTablesIsAnErrorOnlyIfItIsRead() {
    records.with("b.csv", "no,note\n1,8\n2,9\n");
    String rows = "id,t,a,y,note\n1,0,0,1,3\n2,0,1,0,4\n";
    assertThat(records.rows(JOIN, rows, "note,base.note")).containsExactly("3,8", "4,9");
    assertThat(records.errors(JOIN + ", eligible: note > 0", rows))
        .singleElement()
        .asString()
        .contains("'note' of b.csv", "rename");
  }

  @Test
  void refusesAJoinThatRepeatsOrMatchesNobody() {
    records.with("b.csv", "no,age\n1,50\n1,40\n");
    assertThat(records.errors(JOIN, ShareEstimatorFixture.ROWS))
        .singleElement()
        .asString()
        .startsWith("b.csv, line 3, subject 1, column no: The subject is repeated from line 2.");
    records.with("b.csv", "no,age\n001,50\n");
    assertThat(records.errors(JOIN, ShareEstimatorFixture.ROWS))
        .singleElement()
        .asString()
        .contains("No subject of this table is in d.csv");
  }

  @Test
  void reshapesPeriodsAndDropsOnlyThePadding() {
    assertThat(records.rows(WIDE + ", carry_forward: x", WIDE_ROWS, "id,sex,k,a,x,y"))
        .containsExactly(
            "1,f,0,0,5,0",
            "1,f,1,1,5,0",
            "1,f,2,1,7,1",
            "2,m,0,0,4,1",
            "3,m,0,1,3,0",
            "3,m,1,1,2,0");
    assertThat(records.errors(WIDE, WIDE_ROWS.replace("2,m,0,,,4,,,1,1,1", "2,m,0,0,,4,,,1,0,")))
        .singleElement()
        .asString()
        .startsWith("d.csv, line 3, subject 2, column y1: Follow-up ends here");
  }

  @Test
  void aMissingValueIsPlacedInItsWideColumn() {
    Panel panel = records.cohort(WIDE, WIDE_ROWS).panel();
    assertThat(panel.place(1, "x")).isEqualTo("d.csv, line 2, subject 1, column x_1");
  }

  @Test
  void reshapesVisitsWithTimesOfTheirOwn() {
    String rows =
        "id,a,exit,y,d1,d2,x1,x2\n1,0,25,1,0,12,low,high\n2,1,15,0,0,,high,\n3,1,5,0,,,,\n";
    String keys =
        "stop: exit, outcome: y, visit_time: d, grid: 10, carry_forward: x, wide: {columns: {d: d*, x: x*}}";
    assertThat(records.rows(keys, rows, "id,start,a,x,y"))
        .containsExactly(
            "1,0,0,low,0",
            "1,10,0,low,0",
            "1,20,0,high,1",
            "2,0,1,high,0",
            "2,10,1,high,0",
            "3,0,1,,0");
  }

  @Test
  void refusesPatternsThatFindNothingOrTooMuch() {
    assertThat(records.errors(WIDE.replace("x_*", "x*"), WIDE_ROWS))
        .singleElement()
        .asString()
        .contains("fits 'x*'", "Did you mean");
    assertThat(records.errors(WIDE.replace("x_*", "a*"), WIDE_ROWS))
        .singleElement()
        .asString()
        .contains("fits two patterns");
    assertThat(records.errors(WIDE.replace("x: x_*", "sex: x_*"), WIDE_ROWS))
        .singleElement()
        .asString()
        .contains("there is one already");
  }

  @Test
  void dropsSubjectsWithMissingValuesAndCountsEachStage() {
    String rows =
        "id,t,a,y,age,x\n1,0,0,1,30,1\n2,0,1,0,40,1\n3,0,1,0,10,\n4,0,1,0,,1\n5,0,1,0,50,1\n5,1,1,0,50,\n";
    String keys = PERIODS + ", eligible: age >= 18, drop_missing: [age, x]";
    StudyPlan plan = records.check(keys, rows);
    Table stages = CohortTables.stages(plan.studyData().orElseThrow(), plan.preparedAnalyses());
    assertThat(stages.column("subjects").orElseThrow().values()).containsExactly(5, 4, 2, 2);
    assertThat(stages.column("stage").orElseThrow().text(2))
        .isEqualTo("with no missing value in age, x");
    assertThat(records.findings(keys, rows))
        .anyMatch(
            text ->
                text.contains(
                    "2 of 4 subjects are dropped for a missing value: 1 lack age (the first is subject 4), 1 lack x"))
        .anyMatch(
            text ->
                text.contains(
                    "1 subjects are dropped for a value that is missing only after entry"));
    assertThat(records.rows(keys + ", carry_forward: x", rows, "id"))
        .containsExactly("1", "2", "5", "5");
  }

  @Test
  void dropsSubjectsWhoseFollowUpIsUnknown() {
    String rows = "id,a,exit,y\n1,0,15,1\n2,1,,0\n3,1,5,0\n4,1,5,\n";
    assertThat(
            records.rows("stop: exit, outcome: y, grid: 10, drop_missing: [exit, y]", rows, "id"))
        .containsExactly("1", "1", "3");
    assertThat(records.rows("stop: exit, outcome: y, drop_missing: exit", rows, "id"))
        .containsExactly("1", "3", "4");
  }
}
