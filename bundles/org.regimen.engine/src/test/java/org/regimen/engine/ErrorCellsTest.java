package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A spreadsheet's error is never a category, an id or the absence of an event. */
class ErrorCellsTest {
  private static final String ROWS = "id,t,a,status,x\n1,1,0,dead,u\n2,2,1,alive,v\n3,3,1,%s,%s\n";

  @TempDir private Path folder;

  private static String study(String keys) {
    return "data: {file: d.csv, id: id, stop: t, treatment: a, outcome: status %in% c(\"dead\")"
        + keys
        + "}\n"
        + ShareEstimatorFixture.ANALYSIS;
  }

  private List<String> warnings(String study, String rows) {
    return new ShareEstimatorFixture(folder).warnings(study, rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#SPILL!",
        "#WERT!",
        "#NV",
        "#N/B",
        "#\u00A1VALOR!",
        "#\u0417\u041D\u0410\u0427!",
        "Err:502",
        "#####"
      })
  void anErrorIsNoNonEvent(String cell) {
    assertThat(new ShareEstimatorFixture(folder).errors(study(""), ROWS.formatted(cell, "u")))
        .singleElement()
        .asString()
        .contains(
            "d.csv, line 4, subject 3, column status", "'" + cell + "' is a spreadsheet's error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x != \"v\"", "'!is.na(x)'", "factor(x) != \"v\""})
  void anErrorIsNoLevelUnlessListedAsMissing(String condition) {
    String rows = ROWS.formatted("alive", "#REF!");
    assertThat(new ShareEstimatorFixture(folder).errors(study(", eligible: " + condition), rows))
        .singleElement()
        .asString()
        .contains("line 4", "column x", "#REF!");
    assertThat(
            new ShareEstimatorFixture(folder)
                .analysis(study(", missing: ['#REF!'], eligible: '!is.na(x)'"), rows)
                .cohort()
                .panel()
                .subjects())
        .isEqualTo(2);
  }

  @Test
  void anUnusedColumnOrAnOrdinaryLabelIsNoFault() {
    assertThat(warnings(study(""), ROWS.formatted("#1", "#REF!"))).isEmpty();
  }

  @Test
  void anErrorIsNoIdInAnyTable() throws IOException {
    Files.writeString(folder.resolve("more.csv"), "id,z\n1,1\n2,2\n#REF!,3\n");
    assertThat(
            new ShareEstimatorFixture(folder)
                .errors(study(", join: {more: {file: more.csv}}"), ROWS.formatted("dead", "u")))
        .singleElement()
        .asString()
        .contains("more.csv, line 4, column id", "#REF!");
  }

  @Test
  void aVisitsErrorIsPlacedInItsOwnFile() throws IOException {
    Files.writeString(folder.resolve("v.csv"), "id,at,z\n1,0,low\n2,0,#VALUE!\n3,0,high\n");
    assertThat(
            new ShareEstimatorFixture(folder)
                .errors(
                    study(", visits: {v: {file: v.csv, time: at}}, eligible: z != \"low\""),
                    ROWS.formatted("dead", "u")))
        .singleElement()
        .asString()
        .contains("v.csv, line 3, subject 2, column z", "#VALUE!");
  }

  @Test
  void aFailedLookUpThatMayMeanNoEventDrawsAWarning() {
    String rows = ROWS.formatted("#N/A", "u");
    assertThat(warnings(study(""), rows))
        .singleElement()
        .asString()
        .contains("line 4, column status", "#N/A");
    assertThat(warnings(study(", missing: [\"#N/A\"]"), rows)).isEmpty();
    assertThat(warnings(study(""), ROWS.formatted("NA", "#N/A"))).isEmpty();
  }

  @Test
  void aFailedLookUpAmongOnsetDatesDrawsAWarning() {
    String study =
        "data: {file: d.csv, id: id, stop: exit, onsets: {a: began}, treatment: a, outcome: y, date_origin: 2020-01-01, date_format: yyyymmdd}\n";
    assertThat(
            warnings(
                study + ShareEstimatorFixture.ANALYSIS,
                "id,exit,began,y\n1,20200301,20200201,1\n2,20200401,#N/A,0\n"))
        .anyMatch(warning -> warning.contains("line 3, column began") && warning.contains("#N/A"));
  }
}
