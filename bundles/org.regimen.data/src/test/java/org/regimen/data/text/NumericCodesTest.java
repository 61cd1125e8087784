package org.regimen.data.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.FileSettings;
import org.regimen.data.internal.CsvTableReader;

/** Which columns of numerals stay text, in a text file and in a file that stores them as text. */
class NumericCodesTest {
  @TempDir private Path folder;

  private Column csv(List<String> cells, String quote, FileSettings settings) throws IOException {
    String rows =
        cells.stream()
            .map(cell -> "1," + quote + cell + quote + "\n")
            .collect(Collectors.joining());
    return new CsvTableReader()
        .read(Files.writeString(folder.resolve("d.csv"), "k,x\n" + rows), settings)
        .column("x")
        .orElseThrow();
  }

  private List<Column> storedAsText(List<String> cells) throws IOException {
    TableBuffer table = new TableBuffer("d", FileSettings.NONE);
    ColumnBuffer column = table.addColumn("x");
    for (String cell : cells) {
      column.add(cell);
      table.endRow(1);
    }
    return List.of(table.build().column("x").orElseThrow(), csv(cells, "\"", FileSettings.NONE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0389 389",
        "0389 389 -9",
        "02134 10001",
        "038.9 250.1",
        "250.0 250.00",
        "250 250.0",
        "250.1 250.10 250.100",
        "9007199254740993 12"
      })
  void codesKeepTheirSpelling(String cells) throws IOException {
    List<String> codes = List.of(cells.split(" ", -1));
    for (Column column : storedAsText(codes)) {
      assertThat(column.levels()).containsExactlyInAnyOrderElementsOf(codes);
      assertThat(Doubt.of(column)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 1 10",
        "0.50 1.25 3.00",
        "0.5 1 2.25",
        "1.0 2 3.50",
        "-01 02",
        "2.5 2.50 -1.5",
        "0.10000000000000001 0.3",
        "1000000000000000 2"
      })
  void ordinaryNumbersStayNumbers(String cells) throws IOException {
    List<String> numbers = List.of(cells.split(" ", -1));
    for (Column column : storedAsText(numbers)) {
      assertThat(column.isText()).isFalse();
      assertThat(column.values())
          .containsExactly(numbers.stream().mapToDouble(Double::parseDouble).toArray());
    }
  }

  @Test
  void unquotedCellsAreCodesTooUnlessOnlyAWholeNumberHasTwoSpellings() throws IOException {
    assertThat(csv(List.of("0389", "389"), "", FileSettings.NONE).levels()).hasSize(2);
    assertThat(csv(List.of("250.1", "250.10"), "", FileSettings.NONE).levels()).hasSize(2);
    assertThat(csv(List.of("25", "25.0"), "", FileSettings.NONE).values()).containsExactly(25, 25);
  }

  @Test
  void aMissingCodeDoesNotMakeQuantitiesOfCodes() throws IOException {
    Column column =
        csv(List.of("01", "-99", "NA", "1"), "", FileSettings.NONE.withMissing("", List.of("-99")));
    assertThat(column.values()).containsExactly(0, Double.NaN, Double.NaN, 1);
    assertThat(column.levels()).containsExactly("01", "1");
  }

  @Test
  void fixedDecimalOutputIsAlwaysNumbers() throws IOException {
    Random random = new Random(1);
    for (int places = 0; places < 7; places++) {
      String format = "%." + places + "f";
      List<String> cells =
          random.doubles(200, 0, 20).mapToObj(x -> String.format(Locale.ROOT, format, x)).toList();
      assertThat(storedAsText(cells)).noneMatch(Column::isText);
    }
  }
}
