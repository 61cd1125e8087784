package org.regimen.readers;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.data.text.FileLimits;

/** The records between an SPSS file's header and its data. See PSPP's "System File Format". */
final class SpssDictionary {
  private static final int END = 999;

  private final List<SpssVariable> variables = new ArrayList<>();

  /** The variable in each 8-byte slot of a row. */
  private final List<SpssVariable> slots = new ArrayList<>();

  private final Map<Integer, byte[]> extensions = new HashMap<>();
  private final ByteOrder order;

  private SpssDictionary(ByteOrder order) {
    this.order = order;
  }

  static SpssDictionary read(BinaryInput in, String source) throws IOException {
    SpssDictionary dictionary = new SpssDictionary(in.order());
    for (int type = in.int32(); type != END; type = in.int32()) {
      switch (type) {
        case 2 -> dictionary.readVariable(in);
        case 3 -> dictionary.readLabels(in);
        case 6 -> in.skip(80 * in.unsigned(4));
        case 7 -> dictionary.extensions.put(in.int32(), in.bytes(in.unsigned(4) * in.unsigned(4)));
        default -> throw new IOException("Record type " + type);
      }
      FileLimits.requireShape(source, 0, dictionary.variables.size());
    }
    in.skip(4);
    BinaryInput.require(!dictionary.variables.isEmpty(), "variables");
    dictionary.joinSegments();
    Map<String, String> longNames = dictionary.pairs(13);
    dictionary.variables.forEach(v -> v.rename(longNames.getOrDefault(v.name(), v.name())));
    dictionary.readLongTextLabels();
    dictionary.readLongTextMissing();
    return dictionary;
  }

  List<SpssVariable> variables() {
    return variables;
  }

  int rowWidth() {
    return 8 * slots.size();
  }

  /** The encoding that the file names, or else that of its code page. */
  Optional<Charset> charset() throws IOException {
    ByteBuffer machine = ByteBuffer.wrap(extensions.getOrDefault(3, new byte[0])).order(order);
    boolean described = machine.capacity() >= 32;
    BinaryInput.require(!described || machine.getInt(16) <= 1, "IEEE 754 numbers");
    int page = described ? machine.getInt(28) : 0;
    return Stream.of(extension(20).strip(), page == 65_001 ? "UTF-8" : "windows-" + page)
        .filter(name -> name.matches("\\p{Alnum}[-\\w]*") && Charset.isSupported(name))
        .map(Charset::forName)
        .findFirst();
  }

  private void readVariable(BinaryInput in) throws IOException {
    int width = in.int32();
    BinaryInput.require(width <= 255 && width >= (variables.isEmpty() ? 0 : -1), "a width");
    SpssVariable variable = SpssVariable.read(in, width);
    if (width >= 0) {
      variables.add(variable);
    } else {
      variables.get(variables.size() - 1).widen(1, 0);
    }
    slots.add(variables.get(variables.size() - 1));
  }

  private void readLabels(BinaryInput in) throws IOException {
    Map<ByteBuffer, String> labels = new LinkedHashMap<>();
    for (long left = in.unsigned(4); left > 0; left--) {
      ByteBuffer value = in.buffer(8);
      long length = in.unsigned(1);
      labels.put(value, in.latin1(length));
      in.skip(-(length + 1) & 7);
    }
    BinaryInput.require(in.int32() == 4, "the variables of the labels");
    for (long left = in.unsigned(4); left > 0; left--) {
      long slot = in.unsigned(4);
      BinaryInput.require(slot >= 1 && slot <= slots.size(), "a variable");
      labels.forEach(slots.get((int) slot - 1)::addLabel);
    }
  }

  /**
   * Joins the segments of very long strings. SPSS stores a string of more than 255 bytes as several
   * variables, one for each 252 bytes.
   */
  private void joinSegments() throws IOException {
    Map<String, String> widths = pairs(14);
    for (int i = 0; i < variables.size(); i++) {
      String digits = widths.getOrDefault(variables.get(i).name(), "0").strip();
      BinaryInput.require(digits.matches("\\d{1,5}"), "a width");
      int width = Integer.parseInt(digits);
      for (int more = width > 255 ? (width - 1) / 252 : 0; more > 0; more--) {
        BinaryInput.require(i + 1 < variables.size() && variables.get(i).isText(), "a segment");
        variables.get(i).widen(variables.remove(i + 1).slots(), width);
      }
    }
  }

  private void readLongTextLabels() throws IOException {
    BinaryInput in = input(21);
    while (!in.atEnd()) {
      Optional<SpssVariable> variable = text(in.latin1(in.unsigned(4)));
      in.skip(4);
      for (long left = in.unsigned(4); left > 0; left--) {
        ByteBuffer value = in.buffer(in.unsigned(4));
        String meaning = in.latin1(in.unsigned(4));
        variable.ifPresent(known -> known.addLabel(value, meaning));
      }
    }
  }

  private void readLongTextMissing() throws IOException {
    BinaryInput in = input(22);
    while (!in.atEnd()) {
      Optional<SpssVariable> variable = text(in.latin1(in.unsigned(4)));
      long count = in.unsigned(1);
      long width = in.unsigned(4);
      String repeated = order.equals(ByteOrder.BIG_ENDIAN) ? "\0\0\0\10" : "\10\0\0\0";
      for (int i = 0; i < count; i++) {
        // Older versions of PSPP repeat the width before each value.
        in.accept(i > 0 ? repeated : "");
        ByteBuffer value = in.buffer(width);
        variable.ifPresent(known -> known.addMissing(value));
      }
    }
  }

  private Optional<SpssVariable> text(String name) {
    return variables.stream()
        .filter(v -> v.isText() && v.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Parses an extension record of KEY=value pairs that are separated by tabs. */
  private Map<String, String> pairs(int subtype) {
    return Arrays.stream(extension(subtype).replace("\0", "").split("\t"))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2)
        .collect(
            Collectors.toMap(
                pair -> pair[0].stripTrailing(), pair -> pair[1], (first, second) -> first));
  }

  private String extension(int subtype) {
    return new String(extensions.getOrDefault(subtype, new byte[0]), StandardCharsets.ISO_8859_1);
  }

  private BinaryInput input(int subtype) {
    BinaryInput in =
        new BinaryInput(new ByteArrayInputStream(extensions.getOrDefault(subtype, new byte[0])));
    in.order(order);
    return in;
  }
}
