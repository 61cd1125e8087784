package org.regimen.authoring.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.authoring.Encoding;
import org.regimen.authoring.draft.ColumnRole;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;

class GridTest {
  private static final String TEXT =
      "Title\r\nid,x,note\r\n1,10.50,\"a,\r\nb\"\r\n2,NA, é \r\n\r\n3,9,\"q\"\"q\"\r\n4,<5";

  @TempDir private Path folder;

  private Grid grid(String text) throws IOException {
    return GridFile.read(
            Files.writeString(folder.resolve("d.csv"), text), FileSettings.NONE.withHeaderLine(2))
        .grid();
  }

  private String saved(Grid grid) throws IOException {
    return Files.readString(GridFile.write(folder.resolve("d.csv"), grid).path());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void oneEditChangesOneCellsBytes(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + TEXT;
    Path file = Files.write(folder.resolve("d.csv"), text.getBytes(charset));
    Grid grid = GridFile.read(file, FileSettings.NONE.withHeaderLine(2)).grid();
    GridFile.write(file, grid.with(List.of(new Grid.Change(3, 1, "8,5"))));
    assertThat(file).hasBinaryContent(text.replace("3,9,", "3,\"8,5\",").getBytes(charset));
    assertThat(folder.toFile().list()).containsExactly("d.csv");
  }

  @Test
  void aGzippedFileStaysGzipped() throws IOException {
    Path file = folder.resolve("d.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("a,b\n1,2\n".getBytes(StandardCharsets.UTF_8));
    }
    GridFile.write(
        file,
        GridFile.read(file, FileSettings.NONE).grid().with(List.of(new Grid.Change(0, 1, "3"))));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(in).hasContent("a,b\n1,3\n");
    }
  }

  @Test
  void aCharacterThatTheEncodingLacksIsRefusedWhenTyped() throws IOException {
    Path file =
        Files.writeString(folder.resolve("d.csv"), "a,b\n1,café\n", StandardCharsets.ISO_8859_1);
    Grid grid = GridFile.read(file, FileSettings.NONE).grid();
    assertThatThrownBy(() -> grid.with(List.of(new Grid.Change(0, 1, "Ω"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot hold");
  }

  @Test
  void rowsKnowTheirLinesAndCanBeAddedAndRemoved() throws IOException {
    Grid grid = grid(TEXT);
    assertThat(grid.lines()).containsExactly(3, 5, 6, 7, 8);
    Grid longer =
        grid.withRowsAfter(-1, 1)
            .with(List.of(new Grid.Change(5, 0, "5"), new Grid.Change(4, 2, "z")))
            .without(RowOrder.toBitSet(new int[] {1, 2}));
    assertThat(saved(longer)).isEqualTo(TEXT.replace("2,NA, é \r\n\r\n", "") + ",z\r\n5,,\r\n");
  }

  @Test
  void numbersSortByValueAndMissingGoesLast() throws IOException {
    Grid grid = grid(TEXT);
    assertThat(RowOrder.sorted(grid, grid.rows(), 1, false)).containsExactly(3, 0, 4, 1, 2);
    assertThat(RowOrder.sorted(grid, grid.rows(), 1, true)).containsExactly(0, 3, 4, 1, 2);
    assertThat(new RowFilter(1, ">= 9.5").rows(grid)).containsExactly(0);
    assertThat(new RowFilter(1, "10.5").rows(grid)).containsExactly(0);
    assertThat(new RowFilter(1, "missing").rows(grid)).containsExactly(1, 2);
    assertThat(RowOrder.find(grid, new int[] {4, 3}, "Q\"", 5)).hasValue(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,520.25|.|1520.25",
        "1.520,25|,|1520.25",
        "1 520,5|,|1520.5",
        "1.520|,|1520",
        "1,520|,|1.52",
        "1.5|,|NaN",
        "1,52|.|NaN",
        "Yes|.|1"
      })
  void aCellsNumberFollowsTheFilesDecimalMark(String cell, char mark, double number) {
    assertThat(
            new CsvDialect(Encoding.UTF_8, false, new DelimitedRecords(';'), mark, "", List.of())
                .number(cell))
        .usingComparator(Double::compare)
        .isEqualTo(number);
  }

  @Test
  void aViewFollowsRowsThatComeAndGo() throws IOException {
    Grid grid = grid(TEXT);
    Grid changed = grid.withRowsAfter(3, 1).without(RowOrder.toBitSet(new int[] {0}));
    assertThat(RowOrder.afterEdit(new int[] {3, 0, 1}, grid, changed)).containsExactly(3, 5, 1);
    assertThat(RowOrder.afterEdit(changed.rows(), changed, grid)).isEqualTo(grid.rows());
  }

  /** In R, x = (1:10)^2 has mean 38.5, sd 34.17358 and quartiles 10.75, 30.5 and 60.25. */
  @Test
  void aSummaryAgreesWithR() throws IOException {
    Grid grid =
        grid(
            "T\nid,x\n0,.\n"
                + IntStream.rangeClosed(1, 10)
                    .mapToObj(i -> i + "," + i * i + "\n")
                    .collect(Collectors.joining()));
    assertThat(ColumnSummary.of(grid, grid.rows(), 1))
        .extracting(ColumnSummary.Statistic::value)
        .containsExactly("11", "1", "10", "38.5", "34.1736", "1", "10.75", "30.5", "60.25", "100");
  }

  @Test
  void aSubjectsCourseIsInTheOrderOfTime() throws IOException {
    Grid grid = grid("T\nid,k,a,y\n1,1,1,1\n2,0,0,0\n1,0,0,0\n");
    assertThat(
            SubjectCourse.of(
                    grid,
                    Map.of(
                        ColumnRole.ID,
                        "id",
                        ColumnRole.TIME,
                        "k",
                        ColumnRole.TREATMENT,
                        "a",
                        ColumnRole.OUTCOME,
                        "y"),
                    0,
                    1)
                .orElseThrow()
                .periods())
        .containsExactly(
            new SubjectCourse.Period(2, 0, 1, 0, 0, ""),
            new SubjectCourse.Period(0, 1, 2, 1, 1, "y = 1"));
  }

  @Property(tries = 300, seed = "6")
  void anyCellsComeBackFromTheirRecord(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<String> cell =
        () ->
            random
                .ints(random.nextInt(5), 0, 6)
                .mapToObj(i -> "a;\"\n\r ".substring(i, i + 1))
                .collect(Collectors.joining());
    List<String> cells = new ArrayList<>(Stream.generate(cell).limit(3).toList());
    DelimitedRecords delimited = new DelimitedRecords(';');
    String record = delimited.record(cells) + "\r\n";
    assertThat(delimited.records(record + record)).containsExactly(record, record);
    int column = random.nextInt(3);
    cells.set(column, cell.get());
    assertThat(delimited.cells(delimited.with(record, column, cells.get(column)))).isEqualTo(cells);
  }
}
