package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Cohort;

/** Tests the study keys that say how a file writes its dates, numbers and text. */
class FileKeysTest {
  private static final String DATES = "start: from, stop: to, date_origin: ";
  private static final String ISO =
      "id,from,to,a,y\n1,2020-02-01,2020-02-08,0,0\n1,2020-02-08,2020-03-07,1,1\n2,2020-02-08,2020-02-22,0,0\n";

  @TempDir private Path folder;

  private static String study(String keys) {
    return "data: {file: d.csv, id: id, treatment: a, outcome: y, "
        + keys
        + "}\n"
        + ShareEstimatorFixture.ANALYSIS;
  }

  private Cohort cohort(String keys, String rows) {
    return new ShareEstimatorFixture(folder).analysis(study(keys), rows).cohort();
  }

  private String errors(String keys, String rows) {
    return String.join("\n", new ShareEstimatorFixture(folder).errors(study(keys), rows));
  }

  @Test
  void datesCountFromAFixedOrigin() {
    Cohort cohort = cohort(DATES + "2020-01-31", ISO);
    assertThat(cohort.start()).containsExactly(1, 8, 8);
    assertThat(cohort.stop()).containsExactly(8, 36, 22);
    assertThat(cohort(DATES + "2020-01-31, date_unit: years", ISO).stop()[1])
        .isCloseTo(36 / 365.25, within(1e-15));
  }

  @Test
  void aColumnGivesEachSubjectsEarliestDateAsItsOrigin() {
    Cohort cohort = cohort(DATES + "from, time_unit: weeks", ISO);
    assertThat(cohort.start()).containsExactly(0, 1, 0);
    assertThat(cohort.stop()).containsExactly(1, 5, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$3/$2/20$1|date_format: dd/mm/yyyy", "$2/$3/20$1|date_format: MM/DD/YYYY",
        "$3.$2.$1|date_format: dmy, date_first_year: 1950", "20$1$2$3|date_format: yyyymmdd"
      })
  void aFormatGivesTheSameTimes(String spelling, String keys) {
    String rows = ISO.replaceAll("20(\\d\\d)-(\\d\\d)-(\\d\\d)", spelling);
    assertThat(cohort(DATES + "from, " + keys, rows).stop()).containsExactly(7, 35, 14);
  }

  @Test
  void datesThatCannotBeTimesNameTheKey() {
    assertThat(errors("start: from, stop: to", ISO)).contains("line 2", "date_origin");
    String dayFirst = ISO.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1");
    for (String origin : List.of("from", "2020-01-01")) {
      assertThat(errors(DATES + origin, dayFirst))
          .contains("line 2", "column from", "'01/02/2020' is ambiguous", "date_format");
    }
    assertThat(errors(DATES + "from", ISO.replace("2,2020-02-08", "2,")))
        .contains("line 4, subject 2, column from");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "form|Did you mean 'from'?",
        "01/02/2020|year first",
        "a|holds no dates",
        "from, time_unit: quarters|Give date_unit",
        "from, time_unit: months, date_unit: days|Give date_unit",
        "from, date_format: iso|not a date format",
        "from, encoding: utf-9|not a known encoding",
        "from, separator: ab|not possible for separator",
        "from, decimal: ';'|not possible for decimal",
        "from, missing_in: {too: 9}|has no column 'too'"
      })
  void aWrongKeyIsNamedAtItsLine(String keys, String message) {
    assertThat(errors(DATES + keys, ISO)).startsWith("s.yaml, line 2").contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE"})
  void theKeysSettleAFileInAnyLocale(String tag) {
    String rows = "Export\nid;end;a;y\n1;1.200;No;YES\n2;0,5;Yes;-9\n3;950;No;0\n";
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(errors("stop: end", rows))
          .contains("line 3", "column end", "'1.200' is ambiguous", "decimal:");
      Cohort cohort =
          cohort(
              "stop: end, decimal: ',', separator: semicolon, encoding: LATIN-1, header_line: 2, missing_in: {y: -9}",
              rows);
      assertThat(cohort.stop()).containsExactly(1200, 0.5, 950);
      assertThat(cohort.outcome()).containsExactly(1, Double.NaN, 0);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aStrayCellIsAnErrorOnlyWhereItsColumnIsUsed() {
    String rows = "id,t,a,y,load\n1,0,0,0,70\n1,1,1,1,<50\n2,0,0,0,90\n";
    assertThat(errors("time: t", rows)).isEmpty();
    assertThat(errors("time: t, derive: {high: load > 80}", rows))
        .contains("line 3", "column load", "'<50' is not a number");
  }
}
