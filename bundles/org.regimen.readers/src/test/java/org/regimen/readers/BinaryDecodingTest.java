package org.regimen.readers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.regimen.data.FileSettings;
import org.regimen.data.text.TableBuffer;

/** Tests SAS row decompression, and the decoding of IBM and single-precision numbers. */
class BinaryDecodingTest {
  private static ByteBuffer hex(String digits) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(digits.replace(" ", "")));
  }

  private static String text(ByteBuffer out) {
    return StandardCharsets.ISO_8859_1.decode(out.flip()).toString();
  }

  @Test
  void runsAreUnpacked() throws IOException {
    ByteBuffer out = ByteBuffer.allocate(1000);
    SasDecompression.decodeRunLength(
        hex(
            "81 6162 c1 63 d0 e1 f0 41 02 64 60 01 00 01"
                + "65".repeat(65)
                + "90"
                + "66".repeat(17)),
        out);
    assertThat(text(out))
        .isEqualTo(
            "abcccc@@   \0\0" + "d".repeat(276) + " ".repeat(18) + "e".repeat(65) + "f".repeat(17));
  }

  @Test
  void earlierBytesAreRepeated() {
    ByteBuffer out = ByteBuffer.allocate(1000);
    SasDecompression.decodeRoss(hex("1e00 616263 3000 0164 100165 2a0200"), out);
    assertThat(text(out)).isEqualTo("abcabcdddd" + "e".repeat(35) + "abcabcddddeeeeee");
  }

  @Property(tries = 1000, seed = "3")
  void aDoubleComesBackFromIbmsFormat(@ForAll long seed) {
    Random random = new Random(seed);
    double value = random.nextGaussian() * Math.pow(10, random.nextInt(100) - 50);
    int exponent = Math.floorDiv(Math.getExponent(value), 4) + 1;
    long fraction = (long) Math.scalb(Math.abs(value), 56 - 4 * exponent);
    long bits = (value < 0 ? Long.MIN_VALUE : 0) | ((exponent + 64L) << 56) | fraction;
    assertThat(SasTransportFile.decodeIbmFloat(bits)).isEqualTo(value);
  }

  @Property(tries = 1000, seed = "4")
  void aDecimalOfSixDigitsComesBackFromFourBytes(@ForAll int digits, @ForAll byte point) {
    BigDecimal decimal = BigDecimal.valueOf(digits % 1_000_000, point & 15);
    TableBuffer table = new TableBuffer("d", FileSettings.NONE);
    table.addColumn("x").addFloat(decimal.floatValue());
    table.endRow(1);
    assertThat(table.build().columns().get(0).values()).containsExactly(decimal.doubleValue());
  }
}
