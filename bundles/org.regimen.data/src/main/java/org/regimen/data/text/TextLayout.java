package org.regimen.data.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;

/**
 * The dialect of a delimited text file: its encoding, separator, decimal mark and header line.
 *
 * @param charset the encoding, with its byte order; a byte-order mark is not part of the text
 * @param decimalMark a point or a comma
 * @param headerLine the physical line on which the header starts, from 1
 * @param isDecimalMarkSure whether the study or the first rows settle the decimal mark
 * @param hasRowNames whether rows start with a cell that the header lacks, as R's write.table saves
 * @param hasPaddedQuotes whether spaces stand between separators and quotes
 */
public record TextLayout(
    Charset charset,
    char separator,
    char decimalMark,
    int headerLine,
    boolean isDecimalMarkSure,
    boolean hasRowNames,
    boolean hasPaddedQuotes) {
  private static final int SAMPLE = 1 << 18;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

  /** The layout of a file, gzipped or not, of which nothing is known. */
  public static TextLayout detect(Path file) throws IOException {
    return detect(file, FileSettings.NONE);
  }

  /** The layout of a file: what the settings give, and the rest from its contents. */
  public static TextLayout detect(Path file, FileSettings settings) throws IOException {
    Charset charset =
        settings.encoding().isPresent()
            ? EncodingDetector.confirm(file, settings.encoding().get())
            : EncodingDetector.detect(file);
    int first = settings.headerLine().orElse(1);
    String text = start(file, charset, first);
    SeparatorCandidate best =
        settings.separator().map(List::of).orElse(SEPARATORS).stream()
            .map(
                mark -> SeparatorCandidate.of(text, mark, first, settings.headerLine().isPresent()))
            .max(
                Comparator.comparingDouble(SeparatorCandidate::score)
                    .thenComparingInt(sample -> sample.score() > 0 ? sample.header().size() : 0))
            .orElseThrow();
    long points = best.countWithDecimalMark('.');
    long commas = best.countWithDecimalMark(',');
    boolean comma = commas > points && (best.separator() != ',' || points == 0);
    boolean sure = (points > 0) != (commas > 0) || (best.separator() == ',' && !comma);
    return new TextLayout(
        charset,
        best.separator(),
        settings.decimalMark().orElse(comma ? ',' : '.'),
        best.line(),
        sure || settings.decimalMark().isPresent(),
        best.hasRowNames(),
        SeparatorCandidate.padsQuotes(text, best.separator()));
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
      if (start.startsWith("PK\3\4")
          || start.startsWith("<stata_dta>")
          || start.startsWith("$FL2")
          || start.startsWith("PAR1\25")) {
        throw new InputException(
            ReadGuard.name(file),
            "This is a workbook, an archive or a statistical package's file, not text.",
            "Give its name the ending of its format, such as .xlsx, or save it as CSV.");
      }
      int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
      return read < 0 || end < 0 ? start : start.substring(0, end);
    }
  }
}
