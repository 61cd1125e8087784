package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/** Tests how visits, onsets, grids and loss to follow-up are made into person-time rows. */
class PersonTimeFromVisitsTest {
  private static final String PEOPLE = "id,sex,began,exit,status\n1,f,15,35,dead\n2,m,,40,alive\n";
  private static final String LABS =
      "id,day,x\n2,0,7\n1,-3,1\n1,10,2\n1,12,3\n1,18,4\n1,31,5\n2,25,8\n";
  private static final String KEYS =
      "stop: exit, outcome: 'status == \"dead\"', onsets: {a: began}, visits: {labs: {file: v.csv, time: day}}";
  private static final String GRID = KEYS + ", grid: 10";
  private PersonTimeFixture records;

  @BeforeEach
  void write(@TempDir Path folder) {
    records = new PersonTimeFixture(folder).with("v.csv", LABS);
  }

  @Test
  void aRowHasWhatWasMeasuredSinceTheRowBefore() {
    assertThat(
            records.rows(
                GRID + ", covariates_first: false, measured: {m: x}",
                PEOPLE,
                "id,start,stop,sex,x,m,a,outcome"))
        .containsExactly(
            "1,0,10,f,1,1,0,0",
            "1,10,20,f,2,1,0,0",
            "1,20,30,f,4,1,1,0",
            "1,30,35,f,,0,1,1",
            "2,0,10,m,7,1,0,0",
            "2,10,20,m,,0,0,0",
            "2,20,30,m,,0,0,0",
            "2,30,40,m,8,1,0,0");
  }

  @Test
  void aValueMeasuredAfterTreatmentBeganWaitsARow() {
    assertThat(records.rows(GRID, PEOPLE, "start,x,a"))
        .startsWith("0,1,0", "10,2,0", "20,3,1", "30,4,1");
  }

  @Test
  void carriesValuesForwardUpToTheirLimit() {
    assertThat(
            records.rows(
                GRID + ", carry_forward: [x, labs.time], carry_limit: 10", PEOPLE, "x,labs.time"))
        .endsWith("7,0", "7,0", ",", "8,25");
    assertThat(records.findings(GRID + ", carry_forward: x", PEOPLE))
        .contains("s.yaml, line 2: Of 8 rows, the last value is carried forward for x in 2.");
  }

  @Test
  void withoutAGridRowsAreCutAtVisitsAndOnsets() {
    assertThat(records.rows(KEYS + ", carry_forward: x", PEOPLE, "start,stop,x,a"))
        .containsExactly(
            "0,10,1,0",
            "10,12,2,0",
            "12,15,3,0",
            "15,18,3,1",
            "18,31,4,1",
            "31,35,5,1",
            "0,25,7,0",
            "25,40,8,0");
  }

  @Test
  void theEndOfFollowUpAndTheOnsetAreHiddenUntilTheyHappen() {
    assertThat(records.rows(GRID, PEOPLE, "began,exit,status"))
        .startsWith(",,", ",,", "15,,", "15,35,dead");
    assertThat(records.cohort(GRID, PEOPLE).outcomeColumns()).contains("exit", "status", "outcome");
  }

  @Test
  void censorsAtTheEndOfTheRowInWhichTheGapReachesItsLimit() {
    String people = PEOPLE.replace("alive", "dead");
    assertThat(records.rows(GRID + ", lost_after: 14", people, "id,stop,outcome,censoring,exit"))
        .endsWith("1,35,1,0,35", "2,10,0,0,", "2,20,0,1,");
    assertThat(records.rows(KEYS + ", lost_after: 14", people, "id,stop,outcome,censoring"))
        .endsWith("2,14,0,1");
    assertThat(records.rows(GRID + ", lost_after: 25", people, "id,stop,outcome,censoring"))
        .endsWith("2,40,1,0");
    assertThat(records.findings(GRID + ", lost_after: 14", people))
        .anyMatch(
            text ->
                text.contains("1 of 2 subjects are censored")
                    && text.contains("1 of them had later"));
  }

  @Test
  void onlyTheNamedMeasurementsKeepASubjectFromBeingLost() {
    records.with("v.csv", LABS + "2,12,\n");
    assertThat(records.rows(GRID + ", lost_after: 15", PEOPLE, "id,stop,censoring"))
        .endsWith("2,40,0");
    assertThat(
            records.rows(GRID + ", lost_after: 15, lost_without: x", PEOPLE, "id,stop,censoring"))
        .endsWith("2,20,1");
  }

  @Test
  void lossIsMarkedAsTheFileMarksIt() {
    String rows =
        "id,t,a,x,y,c\n1,0,0,5,0,0\n1,1,0,,0,0\n1,2,1,,0,0\n1,3,1,6,1,0\n2,0,0,1,,1\n3,0,1,1,1,0\n";
    String keys = "time: t, outcome: y, censoring: c, lost_after: 2, lost_without: x";
    assertThat(records.rows(keys, rows, "id,t,y,c"))
        .containsExactly("1,0,0,0", "1,1,0,0", "1,2,,1", "2,0,,1", "3,0,1,0");
    assertThat(records.rows(keys, rows.replace(",,1\n", ",0,1\n"), "id,t,y,c"))
        .startsWith("1,0,0,0", "1,1,0,1", "2,0,0,1");
  }

  @Test
  void periodsStayWholeAndKeepTheirOwnColumns() {
    records.with("v.csv", "id,day,a\n1,0,0\n1,0.5,1\n");
    assertThat(
            records.rows(
                "time: t, outcome: y, visits: {rx: {file: v.csv, time: day}}",
                "id,t,z,y\n1,0,5,0\n1,1,6,1\n",
                "t,z,a,y"))
        .containsExactly("0,5,0,0", "1,6,1,1");
  }

  @Test
  void cutsIrregularIntervalsOntoAGrid() {
    String rows = "id,from,to,x,a,y\n1,0.05,0.15,1,0,0\n1,0.15,0.3,2,0,0\n1,0.3,0.42,3,1,1\n";
    assertThat(records.rows("start: from, stop: to, outcome: y, grid: 0.1", rows, "from,to,x,a,y"))
        .containsExactly(
            "0.05,0.1,1,0,0", "0.1,0.2,1,0,0", "0.2,0.3,2,0,0", "0.3,0.4,3,1,0", "0.4,0.42,3,1,1");
  }

  @Test
  void timeInWhichTheOutcomeWasNotSeenIsNotMadeSafe() {
    String rows = "id,from,to,a,y\n1,0,12,0,0\n1,12,50,0,\n2,0,5,1,1\n";
    assertThat(records.rows("start: from, stop: to, outcome: y, grid: 10", rows, "id,to,y"))
        .containsExactly("1,10,0", "1,20,", "2,5,1");
  }

  @Test
  void theDataFileMayItselfHoldTheVisits() {
    String rows =
        "id,day,sex,x,a,y\n1,25,f,3,1,1\n1,2,f,1,0,0\n1,14,f,,1,0\n2,0,m,4,0,0\n2,9,m,5,0,0\n";
    String keys =
        "visit_time: day, start: day, stop: day, outcome: y, grid: 10, carry_forward: [x, a]";
    assertThat(records.rows(keys, rows, "id,start,stop,sex,x,a,y,day"))
        .containsExactly(
            "1,2,10,f,1,0,0,", "1,10,20,f,1,0,0,", "1,20,25,f,1,1,1,25", "2,0,9,m,4,0,0,9");
    assertThat(records.errors(keys, rows.replace("1,14,f,,1,0", "1,14,f,,1,1")))
        .singleElement()
        .asString()
        .startsWith("d.csv, line 4, subject 1, column y: Follow-up ends at this visit");
  }

  @Test
  void eligibilityMayLeaveOutUnsoundFollowUp() {
    assertThat(records.rows(GRID + ", eligible: exit > 0", PEOPLE + "3,f,,0,dead\n", "id"))
        .hasSize(8);
    assertThat(records.errors(GRID, PEOPLE + "3,f,,0,dead\n"))
        .singleElement()
        .asString()
        .startsWith("d.csv, line 4, subject 3, column exit: The interval (0, 0]");
  }

  @Test
  void datesOfVisitsCountFromTheOriginOfTheirSubject() {
    records.with(
        "v.csv", "id,date,a\n1,2020-03-01,0\n1,2020-03-12,1\n2,2021-01-01,0\n9,2021-01-01,0\n");
    String people = "id,date,left,y\n1,2020-03-01,2020-03-26,1\n2,2021-01-01,2021-01-08,0\n";
    String keys =
        "stop: left, outcome: y, date_origin: date, date_unit: days, carry_forward: a, visits: {v: {file: v.csv, time: date}}";
    assertThat(records.rows(keys, people, "id,start,stop,a"))
        .containsExactly("1,0,11,0", "1,11,25,1", "2,0,7,0");
  }

  @Test
  void namesOfOurOwnGiveWayToTheUsers() {
    String people = "id,start,outcome,began,exit,status\n1,8,9,15,25,dead\n";
    assertThat(records.rows(GRID, people, "start,outcome,start_,stop,outcome_"))
        .endsWith("8,9,20,25,1");
  }

  @Test
  void aFaultNamesTheCellOfTheVisit() {
    records.with("v.csv", LABS.replace("1,10,2", "1,10,0").replace("2,25,8", "2,25,"));
    Panel panel = records.cohort(GRID, PEOPLE).panel();
    Function<String, Quantity> term = text -> panel.compile(Expression.parse(text, "here"));
    assertThatThrownBy(() -> panel.requireFinite(term.apply("log(x)"), new int[] {1}))
        .hasMessageStartingWith(
            "v.csv, line 4, subject 1, column x: 'log(x)' is infinite in 1 row (subject 1 at time 10)");
    assertThatThrownBy(() -> panel.requireFinite(term.apply("x"), new int[] {7}))
        .hasMessageStartingWith("v.csv, line 8, subject 2, column x: 'x' is missing")
        .hasMessageContaining("data.carry_forward");
    assertThatThrownBy(() -> panel.requireFinite(term.apply("exit"), new int[] {0}))
        .hasMessageContaining("only a last row has it");
    assertThatThrownBy(() -> panel.requireFinite(term.apply("began"), new int[] {0}))
        .hasMessageContaining("Use 'a'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "1,10,9|v.csv, line 9, subject 1, column x: The visit at time 10 is repeated from line 4",
        "1,,9|v.csv, line 9, subject 1, column day: The time of the visit is missing",
        "1,<5,9|v.csv, line 9, subject 1, column day: '<5'",
        ",5,9|v.csv, line 9, column id: The id is missing"
      })
  void refusesAFaultyVisit(String line, String message) {
    records.with("v.csv", LABS + line + "\n");
    assertThat(records.errors(GRID + ", carry_forward: x", PEOPLE))
        .singleElement()
        .asString()
        .startsWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid: 0|grid must be above 0",
        "grid: 0.000001|rows, and 20000000 is the most",
        "carry_limit: 3|has nothing to limit",
        "lost_without: x|needs lost_after",
        "interval: 2|Give the length of a row as grid",
        "carry_forward: xx|Did you mean 'x'?",
        "carry_forward: z, derive: {z: x + 1}|'z' is made later",
        "measured: {sex: x}|'sex' is already in the data",
        "censoring: x > 3|must come from the data file"
      })
  void refusesKeysThatDoNotFit(String keys, String message) {
    assertThat(records.errors(KEYS + ", " + keys, PEOPLE))
        .singleElement()
        .asString()
        .contains(message);
  }
}
