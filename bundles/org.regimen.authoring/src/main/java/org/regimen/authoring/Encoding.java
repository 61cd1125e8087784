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
 * How a file's bytes stand for text, exactly enough to write the same bytes back.
 *
 * @param marked whether the file starts with a byte-order mark
 */
public record Encoding(Charset charset, boolean marked) {
  /** Plain UTF-8. */
  public static final Encoding UTF_8 = new Encoding(StandardCharsets.UTF_8, false);

  private static final String MARK = "\uFEFF";

  /** The encoding that a byte-order mark names, or else the one given. */
  public static Encoding of(byte[] bytes, Charset otherwise) {
    return Stream.of(
            StandardCharsets.UTF_8,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE)
        .filter(charset -> startsWith(bytes, MARK.getBytes(charset)))
        .map(charset -> new Encoding(charset, true))
        .findFirst()
        .orElse(new Encoding(otherwise, false));
  }

  private static boolean startsWith(byte[] bytes, byte[] mark) {
    return bytes.length >= mark.length
        && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
  }

  /** The text without its mark. Bytes that are not of this encoding are refused, not replaced. */
  public String decode(byte[] bytes) throws CharacterCodingException {
    int skip = marked ? MARK.getBytes(charset).length : 0;
    return charset
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, skip, bytes.length - skip))
        .toString();
  }

  /** A writer that has written the mark, and refuses a character that this encoding lacks. */
  public Writer writer(OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, charset.newEncoder()));
    writer.write(marked ? MARK : "");
    return writer;
  }
}
