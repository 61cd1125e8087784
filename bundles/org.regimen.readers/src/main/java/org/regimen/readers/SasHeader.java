package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The start of a SAS data set, which says how its pages are laid out. SAS publishes no
 * specification; this follows what ReadStat and Parso have found out.
 *
 * @param word the size in bytes of a count or an offset: 4 or 8
 * @param mayBeUnaligned whether Stat/Transfer wrote the file, in which case the padding before a
 *     page's rows may be absent
 */
record SasHeader(
    int word,
    ByteOrder order,
    Optional<Charset> charset,
    int length,
    int pageLength,
    long pages,
    boolean mayBeUnaligned) {
  private static final String MAGIC = "\0".repeat(12) + "\u00C2\u00EA\u0081`";
  private static final int LEAST = 1024;
  private static final int WIDE = 0x33;

  static SasHeader read(Path file) throws IOException {
    try (BinaryInput in = BinaryInput.open(file, 0, ByteOrder.LITTLE_ENDIAN)) {
      String start = in.latin1(LEAST);
      BinaryInput.require(start.startsWith(MAGIC) && start.charAt(37) <= 1, "SAS's mark");
      ByteOrder order = start.charAt(37) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      ByteBuffer bytes = ByteBuffer.wrap(start.getBytes(StandardCharsets.ISO_8859_1)).order(order);
      int word = start.charAt(32) == WIDE ? 8 : 4;
      int at = start.charAt(35) == WIDE ? 200 : 196;
      SasHeader header =
          new SasHeader(
              word,
              order,
              Optional.of(encoding(start.charAt(70)))
                  .filter(name -> !name.isEmpty() && Charset.isSupported(name))
                  .map(Charset::forName),
              bytes.getInt(at),
              bytes.getInt(at + 4),
              BinaryInput.unsigned(bytes, at + 8, word),
              start.startsWith(".0000M0", at + 17 + word));
      BinaryInput.require(
          header.pageLength >= LEAST
              && header.pages > 0
              && header.length + (double) header.pages * header.pageLength <= Files.size(file),
          "every page");
      return header;
    }
  }

  /**
   * The charset name for one of SAS's encoding numbers. It is empty for Latin-1, ASCII and unknown
   * numbers, whose text is left to detection.
   */
  private static String encoding(int code) {
    if (code >= 30 && code <= 37) {
      return "ISO-8859-" + (code - 28);
    }
    if (code >= 60 && code <= 68) {
      return "windows-" + (1190 + code);
    }
    return switch (code) {
      case 20 -> "UTF-8";
      case 40 -> "ISO-8859-15";
      case 118, 123 -> "Big5";
      case 125, 126, 205 -> "GB18030";
      case 134 -> "EUC-JP";
      case 136, 140, 141, 142 -> "x-windows-949";
      case 138 -> "windows-31j";
      default -> "";
    };
  }
}
