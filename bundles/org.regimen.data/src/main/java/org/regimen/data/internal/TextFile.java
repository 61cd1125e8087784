package org.regimen.data.internal;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Opens a text file that may be gzipped and may start with a byte-order mark. */
final class TextFile {
  private static final int BUFFER = 1 << 16;

  private TextFile() {}

  /** Bytes that are not of the encoding are read as U+FFFD, so that their line can be named. */
  static BufferedReader open(Path file) throws IOException {
    InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      if (startsWith(bytes, 0x1f, 0x8b)) {
        bytes = new BufferedInputStream(new GZIPInputStream(bytes, BUFFER), BUFFER);
      }
      boolean wide = startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff);
      if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
        bytes.skipNBytes(3);
      }
      Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
      return new BufferedReader(new InputStreamReader(bytes, charset), BUFFER);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  private static boolean startsWith(InputStream bytes, int... mark) throws IOException {
    bytes.mark(mark.length);
    boolean matches = true;
    for (int expected : mark) {
      matches &= bytes.read() == expected;
    }
    bytes.reset();
    return matches;
  }
}
