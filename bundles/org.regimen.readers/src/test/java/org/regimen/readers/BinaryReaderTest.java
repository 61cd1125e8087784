package org.regimen.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regimen.readers.SampleFiles.WITH_ID;
import static org.regimen.readers.SampleFiles.cells;
import static org.regimen.readers.SampleFiles.column;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;

class BinaryReaderTest {
  @TempDir private Path folder;

  private Table read(String name, FileSettings settings) throws IOException {
    return SampleFiles.read(folder.resolve(name), SampleFiles.bytes(name), settings);
  }

  @ParameterizedTest
  @MethodSource("org.regimen.readers.SampleFiles#names")
  void everyFormatGivesTheSameTable(String name) throws IOException {
    Table table = read(name, WITH_ID);
    assertThat(column(table, "id").levels()).containsExactly("1", "123456789", "2", "3");
    assertThat(column(table, "dose").values()).containsExactly(0.1, Double.NaN, -1234.5, 1e-7);
    assertThat(column(table, "sex").values()).containsExactly(1, 2, Double.NaN, 1);
    assertThat(cells(column(table, "town"))).containsExactly("Z\u00FCrich", "", "Oslo", "Oslo");
    // The package foreign saves dates as plain numbers.
    if (!name.startsWith("foreign")) {
      assertThat(cells(column(table, "day")))
          .containsExactly("1959-12-31", "2020-02-29", "", "1970-01-01");
      assertThat(cells(column(table, "moment")))
          .containsExactly("2020-03-04 05:06:07", "", "1950-01-01 12:00:00", "2001-01-01");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "haven-113.dta",
        "big-endian-114.dta",
        "haven-118.dta",
        "big-endian-118.dta",
        "coded.sav"
      })
  void labelsAreKeptBesideTheCodes(String name) throws IOException {
    Column sex = column(read(name, WITH_ID).select(new int[] {1}), "sex");
    assertThat(sex.label()).isEqualTo("Sex at birth");
    assertThat(sex.labels()).isEqualTo(Map.of(1.0, "Male", 2.0, "Female"));
    assertThat(sex.values()).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"haven-117.dta", "haven-118.dta", "haven-119.dta", "plain.sav", "packed.zsav"})
  void aLongTextIsWhole(String name) throws IOException {
    assertThat(cells(column(read(name, WITH_ID), "story")))
        .containsExactly("0123456789abc".repeat(200).substring(0, 2100), "", "short", "short");
  }

  @Test
  void longNamesKeepTheirLabelsAndMissingCodes() throws IOException {
    Column spss = column(read("coded.sav", WITH_ID), "a_longer_name");
    assertThat(cells(spss)).containsExactly("more than eight", "", "b", "b");
    assertThat(spss.labels()).isEqualTo(Map.of(spss.values()[2], "Bee"));
    Table sas = read("eight.xpt", WITH_ID);
    assertThat(column(sas, "a_longer_name").values()).containsExactly(1, 2, 3, 4);
    assertThat(column(sas, "dose").label()).isEqualTo("long ".repeat(12).strip());
  }

  @Test
  void theStudysCodesApplyToTypedCells() throws IOException {
    Table table = read("haven-118.dta", WITH_ID.withMissing("", List.of("2", "Oslo")));
    assertThat(cells(column(table, "sex"))).containsExactly("1", "", "", "1");
    assertThat(column(table, "town").levels()).containsExactly("Z\u00FCrich");
    assertThat(column(table, "id").text(1)).isEqualTo("2");
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    Table first = read("from-1900.xlsx", WITH_ID);
    assertThat(IntStream.range(0, 4).map(first::line).toArray()).containsExactly(4, 5, 7, 8);
    assertThat(String.join(" ", first.notes()))
        .contains(
            "'Cohort' was read", "header_line: 3", "stored as text were read as numbers in sex");
    for (String sheet : List.of("other", "3")) {
      Table other = read("from-1900.xlsx", WITH_ID.withSheet(sheet));
      assertThat(cells(other)).containsExactly(List.of("1", "0"), List.of("70", "<50"));
    }
    assertThatThrownBy(() -> read("from-1900.xlsx", WITH_ID.withSheet("Cohrot")))
        .hasMessageContaining("Did you mean 'Cohort'?");
    assertThat(new BinaryReader().sheets(folder.resolve("from-1900.xlsx")))
        .containsExactly("Empty", "Cohort", "Other");
    assertThat(read("uncalculated.xlsx", WITH_ID).notes().toString()).contains("No formula");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yyyy\\-mm\\-dd|true",
        "[$-409]mmm\\ yy;@|true",
        "mmmm|true",
        "m/d/yy h:mm AM/PM|true",
        "0.0 \"days\"|false",
        "0\\ \\d|false",
        "General|false",
        "#,##0;[Red]-#,##0|false",
        "[h]:mm|false",
        "mm:ss|false",
        "[mm]|false",
        "0.00E+00|false"
      })
  void aFormatTellsDatesFromNumbers(String format, boolean date) {
    assertThat(ExcelSheet.showsDate(format)).isEqualTo(date);
  }

  @Test
  void aTransportFileMayHoldSeveralDataSets() throws IOException {
    String five = new String(SampleFiles.bytes("five.xpt"), StandardCharsets.ISO_8859_1);
    byte[] both =
        (five + five.substring(240).replace("FIVE", "MORE").replace("Oslo", "Lund"))
            .getBytes(StandardCharsets.ISO_8859_1);
    Path file = folder.resolve("both.xpt");
    assertThat(cells(SampleFiles.read(file, both, WITH_ID)))
        .isEqualTo(cells(read("five.xpt", WITH_ID)));
    assertThat(column(SampleFiles.read(file, both, WITH_ID.withSheet("more")), "town").text(3))
        .isEqualTo("Lund");
  }

  @Test
  void parquetsOtherTypesKeepTheirValues() throws IOException {
    Table table = read("types.parquet", WITH_ID);
    assertThat(cells(table))
        .containsExactly(
            List.of("18446744073709551615", "18446744073709551614"),
            List.of("-12.34", ""),
            List.of("4294967295", "0"),
            List.of("1", "0"),
            List.of("0.1", ""),
            List.of("-1.5", "2048"));
    assertThat(table.notes()).containsExactly("Columns of lists or records were left out: visits.");
  }
}
