package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.api.Finding;

/** Tests the warnings about times in a wrong role or unit, and about changes that a grid loses. */
class TimeChecksTest {
  private static final String PEOPLE =
      IntStream.rangeClosed(1, 40)
          .mapToObj(
              id ->
                  id + "," + (50 + id) + "," + (100 + 10 * id) + "," + 8 * id + "," + id % 2 + "\n")
          .collect(Collectors.joining("", "id,age,days,began,y\n", ""));

  @TempDir private Path folder;

  private List<String> findings(Finding.Severity severity, String keys, String rows) {
    return new ShareEstimatorFixture(folder)
        .findings(
            severity,
            "data: {file: d.csv, id: id, treatment: a, outcome: y, "
                + keys
                + "}\n"
                + ShareEstimatorFixture.ANALYSIS,
            rows.replace(';', '\n'));
  }

  private List<String> warnings(String keys, String rows) {
    assertThat(errors(keys, rows)).isEmpty();
    return findings(Finding.Severity.WARNING, keys, rows);
  }

  private List<String> errors(String keys, String rows) {
    return findings(Finding.Severity.ERROR, keys, rows);
  }

  @Test
  void theLengthOfFollowUpIsNoPeriod() {
    String rows = "id,t,a,y;1,30,0,1;2,45,1,0";
    assertThat(errors("time: t", rows)).singleElement().asString().contains("write stop: t");
    assertThat(warnings("stop: t", rows)).isEmpty();
    assertThat(warnings("time: t", "id,t,a,y;1,0,0,1;2,0,1,0")).isEmpty();
  }

  @Test
  void rowsBeforeTimeZeroAreWarnedOf() {
    assertThat(warnings("time: t", "id,t,a,y;1,-2,0,0;1,-1,0,0;1,0,1,1"))
        .singleElement()
        .asString()
        .contains("starts at -2", "2 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stop: days, onsets: {a: t}, derive: {t: began / 30}|first sixth",
        "stop: days, onsets: {a: t}, derive: {t: began * 3}|after everyone's follow-up",
        "start: age, stop: exit, onsets: {a: t}, derive: {t: began / 365, exit: age + days / 365, b: 1}|40 of 40 lie outside"
      })
  void onsetsOnAnotherScaleAreWarnedOf(String keys, String sign) {
    assertThat(findings(Finding.Severity.WARNING, keys, PEOPLE))
        .singleElement()
        .asString()
        .contains("another scale", sign);
    assertThat(warnings("stop: days, onsets: {a: began}", PEOPLE)).isEmpty();
  }

  @Test
  void visitsOnAnotherScaleAreWarnedOf() throws IOException {
    Files.writeString(folder.resolve("v.csv"), PEOPLE.replace("age,days,began,y", "u,v,day,a"));
    assertThat(
            findings(
                Finding.Severity.WARNING,
                "start: age, stop: exit, derive: {exit: age + days / 365}, visits: {v: {file: v.csv, time: day}}",
                PEOPLE))
        .anyMatch(text -> text.contains("visits in v.csv may be on another scale"));
  }

  @Test
  void aGridCountsTheStartsAndOutcomesThatItMovesOrLoses() {
    // On a grid of 10, subject 1 starts on it, 2 is moved, and 3 and 4 leave before the next row.
    String rows = "id,t,began,y;1,30,10,1;2,30,12,1;3,18,12,1;4,20,15,0;5,30,,1";
    String keys = "stop: t, onsets: {a: began}, grid: ";
    assertThat(warnings(keys + 10, rows))
        .singleElement()
        .asString()
        .contains("Of 4 starts", "moves 1 to", "loses 2 that", "1 of the 3 outcomes", "grid: 1.");
    assertThat(warnings(keys + 1, rows)).isEmpty();
  }

  @Test
  void anOnsetAtTheOutcomeIsWarnedOf() {
    assertThat(warnings("stop: t, onsets: {a: began}", "id,t,began,y;1,30,10,1;2,16,16,1"))
        .singleElement()
        .asString()
        .contains("subject 2", "very time of the outcome");
  }

  @Test
  void aRowThatRoundingEmptiesIsShownAsWritten() {
    assertThat(
            errors(
                "start: s, stop: e",
                "id,s,e,a,y;1,0,2.39999999999,0,0;1,2.39999999999,2.4,1,0;1,2.4,3,1,1"))
        .singleElement()
        .asString()
        .contains("(2.39999999999, 2.4]", "1 part in 10^9", "Join the row");
  }

  @Test
  void recurrentEventsAreRefusedByNameAndNeverMovedToTheEnd() {
    assertThat(errors("start: s, stop: e", "id,s,e,a,y;1,0,1,0,1;1,1,2,0,1;1,2,3,0,0;2,0,3,1,0"))
        .singleElement()
        .asString()
        .contains("recurrent")
        .doesNotContain("last row alone");
    assertThat(
            warnings(
                "visit_time: v, stop: e", "id,v,e,a,y;1,0,3,0,0;1,1,3,0,1;1,2,3,0,1;2,0,3,1,0"))
        .singleElement()
        .asString()
        .contains("line 3", "before the subject's last visit");
  }
}
