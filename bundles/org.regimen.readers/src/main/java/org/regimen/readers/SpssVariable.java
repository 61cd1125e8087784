package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.regimen.data.Numbers;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.TableBuffer;

/**
 * A variable of an SPSS file, assembled from the dictionary's records. Its names and labels stay
 * undecoded until {@link #addTo}, because the file states its encoding after its variables.
 */
final class SpssVariable {
  /** DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS. */
  private static final Set<Integer> DATE_FORMATS = Set.of(20, 22, 23, 24, 28, 29, 30, 38, 39, 41);

  /** 14 October 1582, in seconds since 1970. */
  private static final double EPOCH = -12_219_379_200.0;

  private final boolean date;
  private final String label;
  private final List<ByteBuffer> missing = new ArrayList<>();
  private final Map<ByteBuffer, String> labels = new LinkedHashMap<>();
  private String name;
  private int width;
  private int slots = 1;
  private double missingFrom = Double.NaN;
  private double missingTo = Double.NaN;

  private SpssVariable(String name, int width, boolean date, String label) {
    this.name = name;
    this.width = width;
    this.date = date;
    this.label = label;
  }

  /** Reads a variable record after its width, which is 0 for numbers. */
  static SpssVariable read(BinaryInput in, int width) throws IOException {
    boolean labelled = in.int32() != 0;
    int missing = in.int32();
    BinaryInput.require(missing >= -3 && missing <= 3 && missing != -1, "missing values");
    int format = (in.int32() >> 16) & 0xff;
    in.skip(4);
    String name = in.latin1(8).stripTrailing();
    long length = labelled ? in.unsigned(4) : 0;
    SpssVariable variable =
        new SpssVariable(name, width, DATE_FORMATS.contains(format), in.latin1(length));
    in.skip(-length & 3);
    if (missing < 0) {
      variable.missingFrom = in.buffer(8).getDouble();
      variable.missingTo = in.buffer(8).getDouble();
    }
    for (int i = missing < 0 ? 2 : 0; i < Math.abs(missing); i++) {
      variable.addMissing(in.buffer(8));
    }
    return variable;
  }

  /** The name's bytes, each as a character. */
  String name() {
    return name;
  }

  void rename(String longName) {
    name = longName;
  }

  /** The number of 8-byte slots that a value takes. */
  int slots() {
    return slots;
  }

  /** Adds the slots of a text's continuation, or of a further segment of it. */
  void widen(int moreSlots, int fullWidth) {
    slots += moreSlots;
    width = Math.max(width, fullWidth);
  }

  void addMissing(ByteBuffer value) {
    missing.add(value);
  }

  void addLabel(ByteBuffer value, String meaning) {
    labels.put(value, meaning);
  }

  /**
   * Adds this variable's column to a table. The returned consumer reads the value at a row buffer's
   * position, and adds it to the column.
   */
  Consumer<ByteBuffer> addTo(TableBuffer table, TextFieldDecoder strings) throws IOException {
    BinaryInput.require(width <= 8 * slots && (width > 0 || slots == 1), "a slot for each 8 bytes");
    UnaryOperator<String> decoded =
        raw -> strings.decode(raw.getBytes(StandardCharsets.ISO_8859_1));
    ColumnBuffer column = table.addColumn(decoded.apply(name));
    column.label(decoded.apply(label));
    labels.forEach(
        (value, meaning) ->
            column.label(
                width > 0 ? strings.decode(value) : Numbers.format(value.getDouble(0)),
                decoded.apply(meaning)));
    if (width > 0) {
      Set<String> codes =
          missing.stream().map(value -> strings.decode(value)).collect(Collectors.toSet());
      return row -> {
        String text = strings.decode(text(row));
        column.add(codes.contains(text) ? "" : text);
      };
    }
    double[] codes = missing.stream().mapToDouble(value -> value.getDouble(0)).toArray();
    return date
        ? row -> column.addDate(EPOCH + number(row.getDouble(), codes))
        : row -> column.add(number(row.getDouble(), codes));
  }

  /**
   * Reads a string's bytes from a row. A string longer than 255 bytes is stored in segments of 256
   * bytes, and the last byte of each is unused.
   */
  private byte[] text(ByteBuffer row) {
    byte[] text = new byte[width];
    for (int i = 0; i < width && i + i / 255 < 8 * slots; i++) {
      text[i] = row.get(row.position() + i + i / 255);
    }
    row.position(row.position() + 8 * slots);
    return text;
  }

  private double number(double value, double[] codes) {
    boolean absent =
        value == SpssFile.SYSTEM_MISSING || (value >= missingFrom && value <= missingTo);
    for (double code : codes) {
      absent |= value == code;
    }
    return absent ? Double.NaN : value;
  }

  boolean isText() {
    return width > 0;
  }
}
