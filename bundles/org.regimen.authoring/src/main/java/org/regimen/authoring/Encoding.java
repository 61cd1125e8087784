package org.regimen.authoring;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A text file's character set and byte-order mark, kept so that saving writes the same bytes back.
 *
 * @param hasByteOrderMark whether the file starts with a byte-order mark
 */
public record Encoding(Charset charset, boolean hasByteOrderMark) {
  /** Plain UTF-8. */
  public static final Encoding UTF_8 = new Encoding(StandardCharsets.UTF_8, false);

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /**
   * The encoding that the bytes' byte-order mark indicates, or {@code otherwise} if they have none.
   */
  public static Encoding of(byte[] bytes, Charset otherwise) {
    return Stream.of(
            StandardCharsets.UTF_8,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE)
        .filter(charset -> startsWith(bytes, BYTE_ORDER_MARK.getBytes(charset)))
        .map(charset -> new Encoding(charset, true))
        .findFirst()
        .orElse(new Encoding(otherwise, false));
  }

  private static boolean startsWith(byte[] bytes, byte[] mark) {
    return bytes.length >= mark.length
        && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
  }

  /** Decodes the bytes after any byte-order mark. Malformed bytes throw, and are never replaced. */
  public String decode(byte[] bytes) throws CharacterCodingException {
    int skip = hasByteOrderMark ? BYTE_ORDER_MARK.getBytes(charset).length : 0;
    return charset
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, skip, bytes.length - skip))
        .toString();
  }

  /**
   * Opens a writer and writes the byte-order mark, if there is one. The writer throws on a
   * character that this encoding cannot represent.
   */
  public Writer writer(OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, charset.newEncoder()));
    writer.write(hasByteOrderMark ? BYTE_ORDER_MARK : "");
    return writer;
  }
}
