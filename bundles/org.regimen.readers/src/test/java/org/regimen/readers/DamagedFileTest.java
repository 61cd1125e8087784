package org.regimen.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regimen.readers.SampleFiles.WITH_ID;
import static org.regimen.readers.SampleFiles.cells;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.InputException;

/** Tests that truncated, corrupted and misnamed binary files are refused rather than misread. */
class DamagedFileTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @MethodSource("org.regimen.readers.SampleFiles#names")
  void aCutOffFileIsRefusedUnlessItHasEveryCell(String name) throws IOException {
    byte[] whole = SampleFiles.bytes(name);
    Path file = folder.resolve(name);
    List<List<String>> expected = cells(SampleFiles.read(file, whole, WITH_ID));
    for (int cut = 1; cut <= whole.length; cut += 1 + cut / 8) {
      try {
        assertThat(cells(SampleFiles.read(file, Arrays.copyOf(whole, whole.length - cut), WITH_ID)))
            .as("%d bytes short", cut)
            .isEqualTo(expected);
      } catch (InputException fault) {
        assertThat(fault.what()).containsAnyOf("cut off", "empty");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "dta", "sav", "sas7bdat", "xpt", "parquet"})
  void anotherFormatUnderTheNameIsRefused(String ending) {
    byte[] text = "id,x\n1,2\n".repeat(200).getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> SampleFiles.read(folder.resolve("d." + ending), text, WITH_ID))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("d." + ending + ": The file ");
  }

  /** A length or an offset that points outside a SAS subheader must be reported as damage. */
  @ParameterizedTest
  @CsvSource({
    "f7f7f7f7, 44, the width of a row",
    "f7f7f7f7, 48, the number of rows",
    "ffffffffffffffff, 16, the block of a name",
    "ffffffffffffffff, 19, the offset of a name",
    "fcffffffffffffff, 16, the place of a column"
  })
  void aSasBlockThatPointsAstrayIsRefused(String signature, int offset, String field)
      throws IOException {
    byte[] bytes = SampleFiles.bytes("haven.sas7bdat");
    String start = new String(HexFormat.of().parseHex(signature), StandardCharsets.ISO_8859_1);
    int block = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(start);
    bytes[block + offset] = 0x7f;
    assertThatThrownBy(() -> SampleFiles.read(folder.resolve("d.sas7bdat"), bytes, WITH_ID), field)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aChangedValueFailsItsChecksum() throws IOException {
    String page = new String(SampleFiles.bytes("none.parquet"), StandardCharsets.ISO_8859_1);
    byte[] changed = page.replace("Oslo", "Lund").getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> SampleFiles.read(folder.resolve("d.parquet"), changed, WITH_ID))
        .hasMessageContaining("damaged");
  }

  @Test
  void aWorkbookThatUnpacksWithoutEndIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[65 << 20]);
    }
    assertThatThrownBy(
            () -> SampleFiles.read(folder.resolve("d.xlsx"), bytes.toByteArray(), WITH_ID))
        .hasMessageContaining("too large when unpacked");
  }
}
