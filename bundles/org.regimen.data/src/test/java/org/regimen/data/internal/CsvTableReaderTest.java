package org.regimen.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Table;

class CsvTableReaderTest {
  @TempDir private Path folder;

  private Table read(byte[] bytes) throws IOException {
    return new CsvTableReader().read(Files.write(folder.resolve("d.csv"), bytes), Set.of("id"));
  }

  private Table read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,x\n1,0.5\n2,\n3,1\n",
        "\uFEFFid,x\r\n1,.5\r\n2,NA\r\n3,1.0",
        "\n id ; x \n1; 5e-1\n\n2;.\n;\n3;TRUE\n",
        "\"id\"\t\"x\"\n1\t\"+0.5\"\n2\tNaN\n3\tyes\n",
        ",id,x,\na,1,0.5,\nb,2,,\nc,3,1,\n"
      })
  void usualSpellingsGiveTheSameNumbers(String text) throws IOException {
    for (Table table :
        List.of(
            read(text),
            read(gzip(text)),
            read(text.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_16)))) {
      assertThat(table.column("x").orElseThrow().values()).containsExactly(0.5, Double.NaN, 1);
      assertThat(table.column("id").orElseThrow().levels()).containsExactly("1", "2", "3");
    }
  }

  @Test
  void idsKeepEveryDigit() throws IOException {
    assertThat(
            read("id\n12345678901234567890\n12345678901234567891\n007\n7\n")
                .columns()
                .get(0)
                .levels())
        .hasSize(4);
  }

  @Test
  void textLateInAColumnKeepsTheEarlierCellsAsWritten() throws IOException {
    Table table = read("x\n1.50\n\n\"b\nc\"\n1d\n");
    assertThat(IntStream.range(0, 3).mapToObj(table.columns().get(0)::text))
        .containsExactly("1.50", "b\nc", "1d");
    assertThat(IntStream.range(0, 3).map(table::line).toArray()).containsExactly(2, 4, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b/1,2/3|line 3: This row has 1 cells",
        "a,b/1,2,3|line 2: This row has 3 cells",
        "a,a/1,2|two columns named 'a'",
        "a,b/1,\"2/3,4|line 2: A quoted cell is not closed",
        "a,b|no rows",
        "/|no rows"
      })
  void faultsNameTheirLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aCutOffArchiveIsRefused() throws IOException {
    byte[] whole = gzip("a\n" + "1\n".repeat(100));
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 6)))
        .hasMessageContaining("cut off");
  }

  @Property(tries = 2000, seed = "5")
  void everyDigitIsReadAndWritten(@ForAll long digits, @ForAll byte shift, @ForAll byte point) {
    String text = BigDecimal.valueOf(digits >> (shift & 63), point & 15).toPlainString();
    double value = Numbers.parse(text.toCharArray(), 0, text.length());
    assertThat(value).isEqualTo(Double.parseDouble(text));
    assertThat(Numbers.parse(Numbers.format(value))).isEqualTo(value);
  }
}
