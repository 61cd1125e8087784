package org.regimen.data.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Opens a text file that may be gzipped and may start with a byte-order mark. */
public final class TextFile {
  private static final int BUFFER = 1 << 16;

  private TextFile() {}

  /**
   * The text from a line on, counted from 1. Bytes that are not of the encoding are read as U+FFFD,
   * so that their line can be named.
   */
  public static BufferedReader open(Path file, Charset charset, int line) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(bytes(file), charset), BUFFER);
    try {
      skip(text, '\uFEFF');
      int at = 1;
      for (int c = 0; at < line && c >= 0; ) {
        c = text.read();
        at += c == '\n' || c == '\r' ? 1 : 0;
        if (c == '\r') {
          skip(text, '\n');
        }
      }
      return text;
    } catch (IOException | RuntimeException e) {
      text.close();
      throw e;
    }
  }

  private static void skip(BufferedReader text, char optional) throws IOException {
    text.mark(1);
    if (text.read() != optional) {
      text.reset();
    }
  }

  static InputStream bytes(Path file) throws IOException {
    InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      bytes.mark(2);
      boolean gzipped = bytes.read() == 0x1f && bytes.read() == 0x8b;
      bytes.reset();
      return gzipped
          ? new DecompressionLimitStream(new GZIPInputStream(bytes, BUFFER), file)
          : bytes;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }
}
