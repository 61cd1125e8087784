package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.regimen.data.FileSettings;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.FileLimits;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/**
 * Reads a SAS transport file of version 5 or 8: records of 80 bytes, with numbers in IBM's format.
 * See SAS's technical paper TS-140.
 */
final class SasTransportFile {
  private static final int RECORD = 80;
  private static final String HEADER = "HEADER RECORD*******";

  private final BinaryInput in;
  private final TextFieldDecoder strings;
  private final List<Variable> variables = new ArrayList<>();

  /** A data set, which lies from one offset to another. */
  private record Member(String name, long from, long to) {}

  private record Variable(String name, String label, String format, boolean isText, int width) {}

  private SasTransportFile(BinaryInput in, TextFieldDecoder strings) {
    this.in = in;
    this.strings = strings;
  }

  static List<String> sheets(Path file) throws IOException {
    return members(file).stream().map(Member::name).toList();
  }

  static void read(Path file, FileSettings settings, TableBuffer table) throws IOException {
    List<Member> members = members(file);
    List<String> names = members.stream().map(Member::name).toList();
    int chosen = settings.sheet().map(sheet -> SheetSelection.find(file, names, sheet)).orElse(0);
    if (settings.sheet().isEmpty()) {
      SheetSelection.note(table, names, chosen);
    }
    Member member = members.get(chosen);
    try (BinaryInput in = BinaryInput.open(file, member.from(), ByteOrder.BIG_ENDIAN)) {
      SasTransportFile transport =
          new SasTransportFile(in, new TextFieldDecoder(settings.encoding()));
      long stated = transport.readVariables(ReadGuard.name(file));
      BinaryInput.require(transport.readRows(member.to(), table) >= stated, "every row");
    }
  }

  /**
   * Lists the file's data sets. The format does not record their lengths, so each is taken to end
   * where the next one's header starts.
   */
  private static List<Member> members(Path file) throws IOException {
    List<Member> members = new ArrayList<>();
    try (BinaryInput in = BinaryInput.open(file, 0, ByteOrder.BIG_ENDIAN)) {
      BinaryInput.require(in.latin1(RECORD).startsWith(HEADER + "LIB"), "a library");
      byte[] record = new byte[RECORD];
      while (in.fill(record)) {
        if (record[0] == 'H'
            && new String(record, StandardCharsets.ISO_8859_1).startsWith(HEADER + "MEMB")) {
          long from = in.position() - RECORD;
          in.skip(RECORD);
          String name = in.latin1(RECORD).substring(8, record[24] == 'V' ? 40 : 16).strip();
          if (!members.isEmpty()) {
            Member last = members.remove(members.size() - 1);
            members.add(new Member(last.name(), last.from(), from));
          }
          members.add(new Member(name, from, Files.size(file)));
        }
      }
    }
    BinaryInput.require(!members.isEmpty(), "a data set");
    return members;
  }

  /** Reads up to the first row, and returns the number of rows if it is stated, or else 0. */
  private long readVariables(String source) throws IOException {
    String member = in.latin1(RECORD);
    boolean version8 = member.startsWith(HEADER + "MEMBV8");
    long size = number(member.substring(74, 78));
    in.skip(3 * RECORD);
    in.expect(HEADER + "NAM");
    long count = number(in.latin1(RECORD - 23).substring(25, 35));
    BinaryInput.require(count > 0 && (size == 140 || size == 136), "variables");
    FileLimits.requireShape(source, 0, count);
    for (int i = 0; i < count; i++) {
      variables.add(variable(in.buffer(size), version8));
    }
    in.skip(Math.floorMod(-in.position(), RECORD));
    if (in.accept(HEADER + "LABELV")) {
      readLongLabels(in.latin1(RECORD - 26).charAt(0) == '9');
    } else {
      in.expect(HEADER + "OBS");
    }
    String rest = in.latin1(RECORD - 23).substring(25, 40);
    return rest.startsWith(" ") ? number(rest) : 0;
  }

  private static long number(String field) {
    return field.strip().matches("\\d+") ? Long.parseLong(field.strip()) : 0;
  }

  private Variable variable(ByteBuffer fields, boolean version8) throws IOException {
    boolean text = fields.getShort(0) == 2;
    int width = fields.getShort(4);
    BinaryInput.require(
        text ? width > 0 : fields.getShort(0) == 1 && width >= 2 && width <= 8, "a type and width");
    String longName = version8 ? strings.decode(fields, 88, 32) : "";
    return new Variable(
        longName.isEmpty() ? strings.decode(fields, 8, 8) : longName,
        strings.decode(fields, 16, 40),
        strings.decode(fields, 56, 8),
        text,
        width);
  }

  /**
   * Reads the long labels and formats of a version 8 file, and then the start of the header record
   * that precedes the rows.
   */
  private void readLongLabels(boolean withFormats) throws IOException {
    while (!in.accept(" ".repeat(Math.floorMod(-in.position(), RECORD)) + HEADER + "OBS")) {
      ByteBuffer lengths = in.buffer(withFormats ? 10 : 6);
      int index = lengths.getShort() - 1;
      BinaryInput.require(index >= 0 && index < variables.size(), "a variable");
      Variable old = variables.get(index);
      in.skip(lengths.getShort());
      String label = strings.decode(in.bytes(lengths.getShort()));
      String format = withFormats ? strings.decode(in.bytes(lengths.getShort())) : old.format();
      in.skip(withFormats ? lengths.getShort() : 0);
      variables.set(index, new Variable(old.name(), label, format, old.isText(), old.width()));
    }
  }

  /**
   * Reads the rows up to an offset, and returns their number. The blanks that pad the last record
   * are not rows.
   */
  private int readRows(long end, TableBuffer table) throws IOException {
    int width = variables.stream().mapToInt(Variable::width).sum();
    List<DoubleConsumer> numbers = new ArrayList<>();
    for (Variable variable : variables) {
      ColumnBuffer column = table.addColumn(variable.name());
      column.label(variable.label());
      numbers.add(SasDateFormats.numbers(variable.format(), column));
    }
    table.expect((end - in.position()) / width, variables.size());
    int line = 0;
    while (end - in.position() >= RECORD || !in.accept(" ".repeat((int) (end - in.position())))) {
      BinaryInput.require(end - in.position() >= width, "a whole row");
      ByteBuffer row = in.buffer(width);
      int at = 0;
      for (int i = 0; i < variables.size(); i++) {
        Variable variable = variables.get(i);
        if (variable.isText()) {
          table.column(i).add(strings.decode(row, at, variable.width()));
        } else {
          numbers
              .get(i)
              .accept(
                  decodeIbmFloat(
                      BinaryInput.unsigned(row, at, variable.width())
                          << (64 - 8 * variable.width())));
        }
        at += variable.width();
      }
      table.endRow(++line);
    }
    return line;
  }

  /**
   * Decodes an IBM hexadecimal floating-point number. It has a sign, a 7-bit exponent e and a
   * 56-bit fraction f, and its magnitude is f / 2^56 * 16^(e - 64). With f = 0, a first byte of
   * '.', '_' or a capital letter is a missing value.
   */
  static double decodeIbmFloat(long bits) {
    int first = (int) (bits >>> 56);
    long fraction = bits & (-1L >>> 8);
    if (fraction == 0 && (first == '.' || first == '_' || (first >= 'A' && first <= 'Z'))) {
      return Double.NaN;
    }
    double size = Math.scalb((double) fraction, 4 * ((first & 0x7f) - 64) - 56);
    return bits < 0 ? -size : size;
  }
}
