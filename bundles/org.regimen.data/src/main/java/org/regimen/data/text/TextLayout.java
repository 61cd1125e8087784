package org.regimen.data.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.regimen.data.FileSettings;

/**
 * How a delimited text file is written, as its reader takes it.
 *
 * @param charset the encoding, with its byte order; a byte-order mark is not part of the text
 * @param decimalMark a point or a comma
 * @param headerLine the physical line on which the header starts, from 1
 */
public record TextLayout(Charset charset, char separator, char decimalMark, int headerLine) {
  private static final int SAMPLE = 1 << 18;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

  /** The layout of a file, gzipped or not, of which nothing is known. */
  public static TextLayout detect(Path file) throws IOException {
    return detect(file, FileSettings.NONE);
  }

  /** The layout of a file: what the settings give, and the rest from its contents. */
  public static TextLayout detect(Path file, FileSettings settings) throws IOException {
    Charset charset =
        settings.encoding().isPresent() ? settings.encoding().get() : Encodings.detect(file);
    int first = settings.headerLine().orElse(1);
    String text = start(file, charset, first);
    Sample best =
        settings.separator().map(List::of).orElse(SEPARATORS).stream()
            .map(mark -> Sample.of(text, mark, first, settings.headerLine().isPresent()))
            .max(
                Comparator.comparingDouble(Sample::fit)
                    .thenComparingInt(sample -> sample.fit() > 0 ? sample.header().size() : 0))
            .orElseThrow();
    long points = best.showing('.');
    boolean comma = best.showing(',') > points && (best.separator() != ',' || points == 0);
    return new TextLayout(
        charset, best.separator(), settings.decimalMark().orElse(comma ? ',' : '.'), best.line());
  }

  /** The whole lines at the start of a file, from a given one. */
  private static String start(Path file, Charset charset, int line) throws IOException {
    try (BufferedReader text = TextFile.open(file, charset, line)) {
      CharBuffer buffer = CharBuffer.allocate(SAMPLE);
      int read = 0;
      while (read >= 0 && buffer.hasRemaining()) {
        read = text.read(buffer);
      }
      String start = buffer.flip().toString();
      int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
      return read < 0 || end < 0 ? start : start.substring(0, end);
    }
  }
}
