package org.regimen.data.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.regimen.data.FileSettings;
import org.regimen.data.text.FileLimits;
import org.regimen.data.text.TableBuffer;

class FileLimitsTest {

  @Test
  void tooManyColumnsAndTooLongACellAreRefused() {
    String header =
        IntStream.rangeClosed(0, FileLimits.COLUMNS)
            .mapToObj(i -> "c" + i)
            .collect(Collectors.joining(","));
    assertThatThrownBy(() -> CsvFixtures.read(header + "~1"))
        .hasMessageContaining("too many columns: the limit is 50000");
    assertThatThrownBy(
            () -> CsvFixtures.read("a,b~1,2~3," + "x".repeat(FileLimits.CELL_LENGTH + 1)))
        .hasMessageContaining("line 3: A cell is too long");
  }

  @Test
  void aFileThatUnpacksWithoutEndIsRefused() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write("\n".repeat(1 << 20).getBytes(StandardCharsets.UTF_8));
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    IntStream.range(0, 100).forEach(i -> file.writeBytes(member.toByteArray()));
    assertThatThrownBy(() -> CsvFixtures.read(file.toByteArray(), CsvFixtures.WITH_ID))
        .hasMessageContaining("too large when unpacked");
  }

  @Test
  void sizesAreRefusedBeforeAnythingIsRead() {
    assertThatThrownBy(() -> CsvFixtures.read("")).hasMessageContaining("The file is empty");
    assertThatThrownBy(() -> FileLimits.requireSize("d.csv", FileLimits.BYTES + 1))
        .hasMessageContaining("the limit is 8 GiB");
    TableBuffer table = new TableBuffer("d.dta", FileSettings.NONE);
    assertThatThrownBy(() -> table.expect(FileLimits.ROWS + 1, 1))
        .hasMessageContaining("too many rows");
    assertThatThrownBy(() -> table.expect(FileLimits.ROWS, FileLimits.COLUMNS))
        .hasMessageContaining("memory limit");
  }
}
