package org.regimen.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regimen.data.internal.CsvFixtures.WITH_ID;
import static org.regimen.data.internal.CsvFixtures.cells;
import static org.regimen.data.internal.CsvFixtures.read;
import static org.regimen.data.internal.CsvFixtures.x;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.text.DateColumns;
import org.regimen.data.text.DateConvention;

/**
 * Tests how cells are read as numbers, dates and missing values, and how ambiguous ones are
 * reported.
 */
class CellParsingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "1.234 5@x,y~1.234,1~5,1",
        "1.234 5@x;y~1,234;0,5~5;1",
        "1.234 5@x;y~1.234;0.5~5;1",
        "1.234 0.125@x;y~1,234;1~0,125;1",
        "1.234 12.345@x\ty~1.234\t1~12.345\t1",
        "1234 1234.5@x;y~1.234;1~1.234,5;1",
        "1234 1234567@x,y~\"1,234\",1~\"1,234,567\",1",
        "1234.5 -2@x;y~1 234,5;1~\u22122;1",
        "1234.5 1@x;y~1'234.5;1~YES;1",
        "0.0015 2.5@x;y~1,5E-3;1~2,5;1",
        "1.5 2.5@x;y~1.5;1,5~2.5;2,5"
      })
  void aMarkThatTheFileSettlesIsRead(String expected, String text) {
    Column x = x(read(text));
    assertThat(x.isText()).isFalse();
    assertThat(String.join(" ", cells(x))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "1@'1,234' is ambiguous@decimal:@x,y~950,1~\"1,234\",1",
        "1@'1,234' is ambiguous@decimal:@x,y~9.5,1.5~\"1,234\",1",
        "1@'1.234' is ambiguous@decimal:@x;y~950;1~1.234;1",
        "1@'1.234' is ambiguous@decimal:@x;y~950;1,5~1.234;1",
        "1@'1.234' is ambiguous@decimal:@x\ty~950\t1~1.234\t1",
        "0@'1,2' has another decimal mark@decimal:@x,y~\"1,2\",1.5~3,1",
        "2@'1,5' is not a number@one decimal mark@x;y~2.5;1~3.5;1~1,5;1",
        "1@'<50' is not a number@factor(x)@x,y~70,1~<50,1~80,1",
        "0@'<50' is not a number@factor(x)@x,y~<50,1~<50,1~<50,1~80,1",
        "2@'12%' is not a number@factor(x)@x;y~1,5;1~2,5;1~12%;1",
        "1@'03/04/2020' is ambiguous@date_format@x,y~01/01/2020,1~03/04/2020,1",
        "0@'13/04/20' is ambiguous@date_first_year@x,y~13/04/20,1",
        "1@'04/13/2020' is not a date@Correct it@x,y~13/04/2020,1~04/13/2020,1~14/04/2020,1",
        "1@'2021-02-29' is not a date@Correct it@x,y~2020-02-29,1~2021-02-29,1",
        "1@'13/04/2020' is ambiguous@date_format@x,y~2020-03-04,1~13/04/2020,1",
        "0@'2020-03-04' is a date@date_origin@x,y~2020-03-04,1"
      })
  void aDoubtNamesItsCellAndTheKeyThatSettlesIt(int row, String what, String remedy, String text) {
    Doubt doubt = Doubt.of(x(read(text))).orElseThrow();
    assertThat(doubt.what()).contains(what);
    assertThat(doubt.remedy()).contains(remedy);
    assertThat(doubt.row()).isEqualTo(row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x~<50~50-59~>=60", "x~yes~no~unknown", "x~a~b~1", "x~May~June", "x~1~2"})
  void ordinaryCategoriesRaiseNoDoubt(String text) {
    assertThat(Doubt.of(x(read(text)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<50", "1.234"})
  void aDoubtOutlivesItsRow(String cell) {
    Column kept = x(read("x;y~70;1~" + cell + ";1~80;1")).select(new int[] {0, 2});
    assertThat(Doubt.of(kept).orElseThrow().what())
        .contains("another row of the file has '" + cell);
  }

  @Test
  void aGivenMarkSettlesThousandsAndIsHeldTo() {
    String text = "x;y~1,234;1~950;1";
    assertThat(x(read(text, WITH_ID.withDecimalMark('.'))).values()).containsExactly(1234, 950);
    assertThat(x(read(text, WITH_ID.withDecimalMark(','))).values()).containsExactly(1.234, 950);
    assertThat(Doubt.of(x(read("x;y~1.5;1", WITH_ID.withDecimalMark(','))))).isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "NA", ".", ".a", ".Z", "._", "NaN", "#N/A", "NULL", "\\N", "-99", "-99.0", "refused"
      })
  void missingIsMissingAmongNumbersAndAmongText(String cell) {
    FileSettings settings = WITH_ID.withMissing("", List.of("-99", "refused"));
    Table table = read("x,g,k~1,a,1~" + cell + "," + cell + ",2", settings);
    assertThat(x(table).values()).containsExactly(1, Double.NaN);
    assertThat(table.column("g").orElseThrow().levels()).containsExactly("a");
  }

  @Test
  void aCodeSparesIdsAndOtherColumns() {
    Table table =
        read(
            "id,x,y~99,9,9~9,99,1",
            WITH_ID.withMissing("", List.of("99")).withMissing("y", List.of("9")));
    assertThat(table.columns().stream().map(CsvFixtures::cells))
        .containsExactly(List.of("99", "9"), List.of("9", ""), List.of("", "1"));
  }

  @Test
  void aReaderThatKnowsNoSettingsStillHasTheCodesApplied() throws IOException {
    TableReader plain =
        new TableReader() {
          @Override
          public List<String> extensions() {
            return List.of(".own");
          }

          @Override
          public Table read(Path file, Set<String> textColumns) {
            return Table.of(List.of(Column.ofText("x", List.of("1.25", "unknown"))));
          }
        };
    Table table = plain.read(Path.of("d.own"), WITH_ID.withMissing("x", List.of("unknown")));
    assertThat(x(table).values()).containsExactly(1.25, Double.NaN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "2020/4/13@2020-04-13",
        "13.04.2020@2020-04-13",
        "4/13/2020@2020-04-13",
        "13apr2020@2020-04-13",
        "13-APR-2020@2020-04-13",
        "April 13, 2020@2020-04-13",
        "13 April 2020@2020-04-13",
        "13APR2020:06:30:00@2020-04-13 06:30:00",
        "4/13/2020 12:05 AM@2020-04-13 00:05:00",
        "4/13/2020 1:05:09 PM@2020-04-13 13:05:09",
        "2020-04-13T06:30:00.25Z@2020-04-13 06:30:00.25",
        "2020-04-13T22:00:00-03:30@2020-04-14 01:30:00"
      })
  void datesAreReadAsEachToolWritesThem(String written, String expected) {
    double[] seconds = DateColumns.seconds(Column.ofText("x", List.of(written))).orElseThrow();
    assertThat(DateColumns.format(seconds[0])).isEqualTo(expected);
  }

  @Test
  void aFormatSettlesDatesAndIsHeldTo() {
    DateConvention monthFirst =
        new DateConvention(DateConvention.Order.of("%m/%d/%y"), OptionalInt.of(1930));
    assertThat(cells(x(DateColumns.withIsoDates(read("x,y~03/04/29,1~,1~3/4/30,1"), monthFirst))))
        .containsExactly("2029-03-04", "", "1930-03-04");
    assertThatThrownBy(() -> DateColumns.withIsoDates(read("x~03/04/2020~13/04/2020"), monthFirst))
        .hasMessageContaining("line 3, column x: '13/04/2020' is no date in the order mdy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void theLocaleChangesNothing(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Table table = read("x,d~1.5,13-APRIL-2020~TRUE,14-APRIL-2020~Inf,");
      assertThat(x(table).values()).containsExactly(1.5, 1, Double.POSITIVE_INFINITY);
      Table dated =
          DateColumns.withIsoDates(
              table, new DateConvention(Optional.empty(), OptionalInt.empty()));
      assertThat(cells(dated.column("d").orElseThrow()))
          .containsExactly("2020-04-13", "2020-04-14", "");
    } finally {
      Locale.setDefault(before);
    }
  }
}
