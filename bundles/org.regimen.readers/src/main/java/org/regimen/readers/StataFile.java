package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regimen.data.FileSettings;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/** Reads the rows, long strings (strLs) and value labels of a Stata file. */
final class StataFile {
  private static final double EPOCH = -3653 * 86_400.0;

  /** The time of each leap second, in seconds since 1970. The format %tC counts leap seconds. */
  private static final double[] LEAP_SECONDS =
      Arrays.stream(
              ("1972-06 1972-12 1973-12 1974-12 1975-12 1976-12 1977-12 1978-12 1979-12"
                      + " 1981-06 1982-06 1983-06 1985-06 1987-12 1989-12 1990-12 1992-06 1993-06"
                      + " 1994-06 1995-12 1997-06 1998-12 2005-12 2008-12 2012-06 2015-06 2016-12")
                  .split(" "))
          .mapToDouble(month -> (YearMonth.parse(month).atEndOfMonth().toEpochDay() + 1) * 86_400.0)
          .toArray();

  private final StataHeader header;
  private final TableBuffer table;
  private final Map<StrlReference, String> longTexts =
      new HashMap<>(Map.of(new StrlReference(0, 0), ""));

  /**
   * How many of the 8 bytes of a strL reference hold the variable's number. The rest hold the row's
   * number.
   */
  private int strlVariableBytes;

  private record StrlReference(long variable, long row) {}

  private StataFile(StataHeader header, TableBuffer table) {
    this.header = header;
    this.table = table;
    strlVariableBytes = header.release() == 117 ? 4 : header.release() - 116;
  }

  static void read(Path file, FileSettings settings, TableBuffer table) throws IOException {
    try (BinaryInput in = BinaryInput.open(file, 0, ByteOrder.LITTLE_ENDIAN)) {
      StataHeader header = StataHeader.read(in, settings, ReadGuard.name(file));
      header
          .variables()
          .forEach(variable -> table.addColumn(variable.name()).label(variable.label()));
      StataFile stata = new StataFile(header, table);
      try (BinaryInput end =
          BinaryInput.open(file, in.position() + header.rows() * header.rowWidth(), in.order())) {
        table.expect(header.rows(), table.width());
        stata.readEnd(end);
      }
      stata.readRows(in);
    }
  }

  private void readEnd(BinaryInput in) throws IOException {
    header.expectTags(in, "</data><strls>");
    while (header.isTagged() && in.accept("GSO")) {
      StrlReference place =
          new StrlReference(in.unsigned(4), in.unsigned(header.release() == 117 ? 4 : 8));
      in.skip(1);
      longTexts.put(place, header.strings().decode(in.bytes(in.unsigned(4))));
    }
    header.expectTags(in, "</strls><value_labels>");
    while (header.isTagged() ? in.accept("<lbl>") : !in.atEnd()) {
      readLabels(in);
      header.expectTags(in, "</lbl>");
    }
    header.expectTags(in, "</value_labels></stata_dta>");
  }

  private void readLabels(BinaryInput in) throws IOException {
    long length = in.unsigned(4);
    String set = header.strings().decode(in.bytes(header.nameWidth()));
    in.skip(3);
    ByteBuffer labels = in.buffer(length);
    BinaryInput.require(length >= 8, "a table of labels");
    long count = BinaryInput.unsigned(labels, 0, 4);
    BinaryInput.require(8 + 8 * count <= length, "a table of labels");
    int[] users = Rows.where(table.width(), i -> header.variables().get(i).labelSet().equals(set));
    for (int i = 0; i < count; i++) {
      long text = 8 + 8 * count + BinaryInput.unsigned(labels, 8 + 4 * i, 4);
      BinaryInput.require(text <= length, "a label");
      double value = integerOrMissing(labels.getInt(8 + 4 * ((int) count + i)), Integer.MAX_VALUE);
      String label = header.strings().decode(labels, (int) text, (int) (length - text));
      for (int column : users) {
        table.column(column).label(Numbers.format(value), label);
      }
    }
  }

  private void readRows(BinaryInput in) throws IOException {
    BinaryInput.require(table.width() > 0 || header.rows() == 0, "variables");
    ByteBuffer row = ByteBuffer.allocate(header.rowWidth()).order(in.order());
    int[] clocks =
        header.variables().stream().mapToInt(variable -> dateKind(variable.format())).toArray();
    for (int line = 1; line <= header.rows(); line++) {
      BinaryInput.require(in.fill(row.array()), "a row");
      int at = 0;
      for (int column = 0; column < clocks.length; column++) {
        StataHeader.Variable variable = header.variables().get(column);
        add(table.column(column), variable.type(), clocks[column], row, at);
        at += variable.width();
      }
      table.endRow(line);
    }
  }

  /**
   * The kind of a date format: 'd' for days, 'c' or 'C' for date-times, and 0 for any other format.
   * Weekly and monthly dates are therefore read as plain numbers.
   */
  private static int dateKind(String format) {
    Matcher date = Pattern.compile("%-?(?:t([dcC])|(d)).*").matcher(format);
    return date.matches() ? Objects.requireNonNullElse(date.group(1), "d").charAt(0) : 0;
  }

  private void add(ColumnBuffer column, int type, int clock, ByteBuffer row, int at)
      throws IOException {
    if (type == StataHeader.LONG_TEXT) {
      column.add(longText(row, at));
    } else if (type < StataHeader.LONG_TEXT) {
      column.add(header.strings().decode(row, at, type));
    } else if (clock != 0) {
      column.addDate(seconds(number(type, row, at), clock));
    } else if (type == StataHeader.FLOAT) {
      column.addFloat((float) number(type, row, at));
    } else {
      column.add(number(type, row, at));
    }
  }

  private String longText(ByteBuffer row, int at) throws IOException {
    String text =
        longTexts.get(
            new StrlReference(
                BinaryInput.unsigned(row, at, strlVariableBytes),
                BinaryInput.unsigned(row, at + strlVariableBytes, 8 - strlVariableBytes)));
    if (text != null) {
      return text;
    }
    // R's haven writes format 119 with the references of 118.
    BinaryInput.require(strlVariableBytes == 3, "a long text");
    strlVariableBytes = 2;
    return longText(row, at);
  }

  /**
   * Reads a number. Stata reserves each type's largest values for the missing values . and .a to
   * .z, which become NaN.
   */
  private double number(int type, ByteBuffer row, int at) {
    return switch (type) {
      case StataHeader.BYTE -> integerOrMissing(row.get(at), Byte.MAX_VALUE);
      case StataHeader.INT -> integerOrMissing(row.getShort(at), Short.MAX_VALUE);
      case StataHeader.LONG -> integerOrMissing(row.getInt(at), Integer.MAX_VALUE);
      case StataHeader.FLOAT -> row.getFloat(at) < 0x1p127f ? row.getFloat(at) : Double.NaN;
      default -> row.getDouble(at) < 0x1p1023 ? row.getDouble(at) : Double.NaN;
    };
  }

  private double integerOrMissing(int value, int largest) {
    return value >= largest - (header.release() >= 113 ? 26 : 0) ? Double.NaN : value;
  }

  private static double seconds(double value, int clock) {
    double seconds = EPOCH + (clock == 'd' ? value * 86_400 : value / 1000);
    if (clock == 'C') {
      for (double leap : LEAP_SECONDS) {
        seconds -= seconds >= leap ? 1 : 0;
      }
    }
    return seconds;
  }
}
