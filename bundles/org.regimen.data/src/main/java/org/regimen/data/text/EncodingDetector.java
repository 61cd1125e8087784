package org.regimen.data.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;

/** Detects the character encoding of text from its bytes. */
public final class EncodingDetector {
  /** What Windows calls ANSI in western countries; it has every letter of Latin-1. */
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int CHUNK = 1 << 16;
  private static final String MAC = "x-MacRoman";

  private EncodingDetector() {}

  /**
   * Detects a file's encoding from its byte-order mark or the zero bytes of UTF-16, or else from
   * its first bytes that are not ASCII.
   */
  static Charset detect(Path file) throws IOException {
    try (InputStream in = TextFile.bytes(file)) {
      byte[] chunk = in.readNBytes(CHUNK);
      Optional<Charset> marked =
          fromByteOrderMark(chunk).isPresent() ? fromByteOrderMark(chunk) : fromZeroBytes(chunk);
      if (marked.isPresent()) {
        return marked.get();
      }
      String start = new String(chunk, StandardCharsets.ISO_8859_1);
      while (chunk.length > 0 && isAscii(chunk)) {
        chunk = in.readNBytes(CHUNK);
      }
      ByteArrayOutputStream sample = new ByteArrayOutputStream();
      sample.writeBytes(chunk);
      sample.writeBytes(in.readNBytes(CHUNK));
      if (isMostlyUtf8(sample.toByteArray())) {
        return StandardCharsets.UTF_8;
      }
      // Only Excel's "CSV (Macintosh)" still ends lines with a bare carriage return.
      boolean mac = start.contains("\r") && !start.contains("\n") && Charset.isSupported(MAC);
      return mac ? Charset.forName(MAC) : WESTERN;
    }
  }

  /** Decodes text of no stated encoding: as UTF-8 if it is valid UTF-8, or else as windows-1252. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    // A field of fixed width may end in the middle of a character.
    int undecoded = text.indexOf('\uFFFD');
    boolean cutShort =
        undecoded == text.length() - 1 && text.chars().filter(c -> c > 127).count() > 1;
    return undecoded < 0 || cutShort ? text : new String(bytes, WESTERN);
  }

  /**
   * The encoding to read a file in, given the one that a study names. A byte-order mark outranks
   * it, since a study may be used with another file.
   */
  static Charset confirm(Path file, Charset named) throws IOException {
    try (InputStream in = TextFile.bytes(file)) {
      byte[] start = in.readNBytes(CHUNK);
      Optional<Charset> order =
          named.equals(StandardCharsets.UTF_16) ? fromZeroBytes(start) : Optional.empty();
      return fromByteOrderMark(start).or(() -> order).orElse(named);
    }
  }

  private static Optional<Charset> fromByteOrderMark(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    return Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")
        .map(Charset::forName)
        .filter(charset -> start.startsWith(markOf(charset)))
        .findFirst();
  }

  private static String markOf(Charset charset) {
    return HexFormat.of().formatHex("\uFEFF".getBytes(charset));
  }

  /**
   * Detects UTF-16 without a byte-order mark, in which every other byte of digits and separators is
   * zero.
   */
  private static Optional<Charset> fromZeroBytes(byte[] bytes) {
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    Charset order = zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    return Optional.of(order).filter(any -> 4 * Math.abs(zeros[0] - zeros[1]) > bytes.length);
  }

  /**
   * Whether all bytes are ASCII and none is zero. Text has no zero bytes, so one ends the search.
   */
  private static boolean isAscii(byte[] bytes) {
    int all = 0;
    for (byte b : bytes) {
      all |= b | (b - 1);
    }
    return all >= 0;
  }

  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return 2 * text.chars().filter(c -> c == '\uFFFD').count()
        <= text.chars().filter(c -> c > 127).count();
  }
}
