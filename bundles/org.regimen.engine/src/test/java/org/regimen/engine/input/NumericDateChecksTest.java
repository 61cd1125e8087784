package org.regimen.engine.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Finding;
import org.regimen.engine.ShareEstimatorFixture;

/** Tests the detection of dates stored as plain numbers in a study with a {@code date_origin}. */
class NumericDateChecksTest {
  private static final String ROWS =
      "id,entry,exit,n,a,y\n1,2019-01-01,2021-01-01,%1$s,0,1\n2,2019-06-01,2021-02-01,%1$s,1,0\n";

  @TempDir private Path folder;

  private static String study(String keys) {
    return "data: {file: d.csv, id: id, treatment: a, outcome: y, date_origin: entry, "
        + keys
        + "}\n"
        + ShareEstimatorFixture.ANALYSIS;
  }

  private List<String> warnings(String study, String rows) {
    return new ShareEstimatorFixture(folder).warnings(study, rows);
  }

  /** Each number encodes 1 January 2020. */
  @ParameterizedTest
  @CsvSource({
    "21915, 'days in SAS or Stata, is 2020-01-01'",
    "18262, 'days in R, is 2020-01-01'",
    "43831, 'days in Excel, is 2020-01-01'",
    "1893456000, 'seconds in SAS, is 2020-01-01'",
    "1577836800, 'seconds since 1970, is 2020-01-01'",
    "13797216000, 'seconds in SPSS, is 2020-01-01'",
    "1893456000000, 'milliseconds in Stata, is 2020-01-01'",
    "20200101, yyyymmdd"
  })
  void everyProgramsCountIsRecognised(String number, String reading) {
    assertThat(
            new ShareEstimatorFixture(folder)
                .check(study("stop: n"), ROWS.formatted(number))
                .findings())
        .anyMatch(
            found ->
                found.finding().severity() != Finding.Severity.NOTE
                    && found.finding().what().contains(reading));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop: n",
        "stop: end, derive: {end: 'pmin(exit, n)'}",
        "stop: exit, onsets: {b: n}",
        "stop: exit, planned_end: n",
        "stop: exit, visit_time: n"
      })
  void numericDatesAreRefusedInEveryRole(String keys) {
    assertThat(new ShareEstimatorFixture(folder).errors(study(keys), ROWS.formatted(43831)))
        .anyMatch(
            error -> error.contains("d.csv, column n") && error.contains("dates as plain numbers"));
  }

  @Test
  void numericDatesAreRefusedInFurtherTables() throws IOException {
    Files.writeString(folder.resolve("v.csv"), "id,at,z\n1,43831,1\n2,43840,2\n");
    for (String keys :
        List.of(
            "visits: {v: {file: v.csv, time: at}}",
            "join: {v: {file: v.csv, rename: {began: at}}}, onsets: {b: began}")) {
      assertThat(
              new ShareEstimatorFixture(folder)
                  .errors(study("stop: exit, " + keys), ROWS.formatted(1)))
          .anyMatch(
              error ->
                  error.contains("v.csv, column at") && error.contains("dates as plain numbers"));
    }
  }

  @Test
  void aComparisonOfADateWithSuchANumberDrawsAWarning() {
    assertThat(warnings(study("stop: exit, eligible: entry < n"), ROWS.formatted(21915)))
        .singleElement()
        .asString()
        .contains("column n", "dates as plain numbers");
  }

  @Test
  void anOriginThatChangesNothingDrawsAWarning() {
    assertThat(warnings(study("stop: n"), ROWS.formatted(400)))
        .singleElement()
        .asString()
        .contains("date_origin has no effect");
    assertThat(warnings(study("start: entry, stop: n"), ROWS.formatted(400)))
        .singleElement()
        .asString()
        .contains("stop is a plain number");
  }

  @Test
  void aRealDurationMayStandBesideDates() {
    assertThat(warnings(study("stop: exit, planned_end: n"), ROWS.formatted(3650))).isEmpty();
    assertThat(
            warnings(
                study("stop: d, derive: {d: n - 21000}, eligible: exit > 0"),
                ROWS.formatted(21915)))
        .isEmpty();
  }

  @Test
  void packedDatesNeedTheirFormat() {
    assertThat(
            new ShareEstimatorFixture(folder)
                .analysis(study("stop: n, date_format: yyyymmdd"), ROWS.formatted(20200101))
                .cohort()
                .stop())
        .containsExactly(365, 214);
    assertThat(
            warnings(
                study("stop: n").replace("date_origin: entry, ", ""), ROWS.formatted(20200101)))
        .anyMatch(warning -> warning.contains("yyyymmdd"));
  }
}
