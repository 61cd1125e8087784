package org.regimen.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regimen.data.internal.CsvFixtures.WITH_ID;
import static org.regimen.data.internal.CsvFixtures.cells;
import static org.regimen.data.internal.CsvFixtures.read;
import static org.regimen.data.internal.CsvFixtures.x;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.Table;

/** Tests the detection of a text file's separator, header line and encoding. */
class TextLayoutDetectionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "2@id|x|g~1|0.5|a~2|3|b~3|4|c",
        "2@id;x;g~1;0,5;a, b~2;3;b, c~3;4,0;c, d",
        "2@id,x,g~1,\"0,5\",a~2,3,b~3,4,c",
        "2@id, \"x\", g~1, \"0.5\", \"a, b\"~2, 3, b~3, 4, c",
        "2@id,x,g~1,0.5,a,~2,3,b,~3,4,c,",
        "2@id,x,g,~1,0.5,a~2,3,b~3,4,c",
        "2@\"id\" \"x\" \"g\"~\"r1\" 1 0.5 \"a b\"~\"r2\" 2 3 \"b\"~\"r3\" 3 4 \"c\"",
        "2@id\tx~1\t7\t0.5~2\t8\t3~3\t9\t4",
        "3@sep=;~id;x~1;0,5~2;3~3;4",
        "3@Cohort A,,~id,x,g~1,0.5,a~2,3,b~3,4,c",
        "4@Cohort A, as of May~~id,x~1,0.5~2,3~3,4",
        "4@Cohort A, as of May, by site~~id;x~1;0,5~2;3~3;4",
        "4@# by site, sex, age, and year~# n = 3~id,x,g~1,0.5,a~2,3,b~3,4,c",
        "5@Exported,2020,,,~Site,North,,,~,,,,~id,x,g,h,k~1,0.5,a,,~2,3,b,1,1~3,4,c,1,1",
        "4@,,,~,,,~,,id,x~,,1,0.5~,,2,3~,,3,4~,,,",
        "2@id,x,0,6~1,0.5,1,1~2,3,1,1~3,4,1,1"
      })
  void theTableIsFoundUnderItsTitle(int firstLine, String text) {
    Table table = read(text);
    assertThat(x(table).values()).containsExactly(0.5, 3, 4);
    assertThat(table.line(0)).isEqualTo(firstLine);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"g,x~a,b~c,d~e,f", "x~b~d~f", "g,x,~a,b,k~c,d,l~e,f,m", ",g,x~r,a,b~s,c,d~t,e,f"})
  void aRowOfTextIsNotTakenForTheHeader(String text) {
    assertThat(cells(x(read(text)))).containsExactly("b", "d", "f");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id,x~1,2,5~2,3,5~3,4,5", "id,x,g~1,2,a~2,3,5,~3,4,c", "id,x,g~1,2,a~2,3,b~3,4"})
  void aShiftedOrCutOffRowIsRefused(String text) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("This row has");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "windows-1252,false",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-16LE,true",
    "UTF-32LE,true",
    "UTF-32BE,true"
  })
  void anEncodingIsFoundHoweverLateItShows(String encoding, boolean marked) {
    String text =
        (marked ? "\uFEFF" : "")
            + "x,y\r\n"
            + "a,1\r\n".repeat(30_000)
            + "Z\u00FCrich \u20AC,2\r\n";
    assertThat(x(read(text.getBytes(Charset.forName(encoding)), WITH_ID)).levels())
        .containsExactly("a", "Z\u00FCrich \u20AC");
  }

  @Test
  void theStudySettlesWhatTheFileLeavesOpen() {
    Charset turkish = Charset.forName("windows-1254");
    byte[] bytes = "a:b\r1:2\rid:x\r1:\u0130zmir\r".getBytes(turkish);
    Table table = read(bytes, WITH_ID.withEncoding(turkish).withSeparator(':').withHeaderLine(3));
    assertThat(cells(x(table))).containsExactly("\u0130zmir");
    assertThat(table.line(0)).isEqualTo(4);
    assertThat(table.notes()).isEmpty();
    assertThatThrownBy(
            () -> read(bytes, WITH_ID.withEncoding(StandardCharsets.UTF_8).withSeparator(':')))
        .hasMessageContaining("line 4: This line is not UTF-8");
  }

  @Test
  void guessesAreNoted() {
    byte[] bytes = "Title\nid;x\n\u00E9;1,5\n".getBytes(StandardCharsets.ISO_8859_1);
    assertThat(read(bytes, WITH_ID).notes())
        .containsExactly(
            "The file was read with encoding: windows-1252, and decimal: \",\", and header_line: 2.");
  }
}
