package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;
import org.regimen.data.text.FileLimits;

/**
 * The header and variable descriptors of a Stata file. Formats 110 to 115 (Stata 7 to 12) store the
 * sections one after another, and formats from 117 on put the same sections between XML-like tags.
 * See Stata's "help dta".
 */
record StataHeader(int release, long rows, TextFieldDecoder strings, List<Variable> variables) {
  static final int LONG_TEXT = 32_768;
  static final int DOUBLE = 65_526;
  static final int FLOAT = 65_527;
  static final int LONG = 65_528;
  static final int INT = 65_529;
  static final int BYTE = 65_530;

  private static final int LONGEST_TEXT = 2045;

  /** A column, whose type is one of the constants or the width of its text. */
  record Variable(String name, int type, String format, String labelSet, String label) {
    int width() {
      return switch (type) {
        case LONG_TEXT, DOUBLE -> 8;
        case FLOAT, LONG -> 4;
        case INT -> 2;
        case BYTE -> 1;
        default -> type;
      };
    }
  }

  /** Reads up to the first row. */
  static StataHeader read(BinaryInput in, FileSettings settings, String source) throws IOException {
    boolean tagged = in.accept("<stata_dta><header><release>");
    String digits = tagged ? in.latin1(3) : Long.toString(in.unsigned(1));
    BinaryInput.require(digits.matches(tagged ? "1[1-9]\\d" : "10[2-8]|11[0-5]"), "a release");
    int release = Integer.parseInt(digits);
    if (release < 110 || release > 119 || tagged != (release >= 117)) {
      throw new InputException(
          source,
          "The file seems to be in Stata's format " + release + ", but Regimen reads 110 to 119.",
          "Save it again in Stata 7 or later, without alias variables, or export it as CSV.");
    }
    TextFieldDecoder strings =
        new TextFieldDecoder(settings.encoding().filter(any -> release < 118));
    StataHeader start = new StataHeader(release, 0, strings, List.of());
    start.expectTags(in, "</release><byteorder>");
    boolean big = in.accept(tagged ? "MSF" : "\1");
    in.expect(big ? "" : tagged ? "LSF" : "\2");
    in.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return start.withRest(in, source);
  }

  private StataHeader withRest(BinaryInput in, String source) throws IOException {
    in.skip(isTagged() ? 0 : 2);
    expectTags(in, "</byteorder><K>");
    long columns = in.unsigned(release == 119 ? 4 : 2);
    expectTags(in, "</K><N>");
    long count = in.unsigned(release >= 118 ? 8 : 4);
    FileLimits.requireShape(source, count, columns);
    expectTags(in, "</N><label>");
    in.skip(isTagged() ? in.unsigned(release >= 118 ? 2 : 1) : 81);
    expectTags(in, "</label><timestamp>");
    in.skip(isTagged() ? in.unsigned(1) : 18);
    expectTags(in, "</timestamp></header><map>");
    in.skip(isTagged() ? 14 * Long.BYTES : 0);
    expectTags(in, "</map><variable_types>");
    List<Variable> all = readVariables(in, (int) columns);
    skipCharacteristics(in);
    return new StataHeader(release, count, strings, all);
  }

  private List<Variable> readVariables(BinaryInput in, int count) throws IOException {
    int[] types = new int[count];
    for (int i = 0; i < count; i++) {
      types[i] = type((int) in.unsigned(isTagged() ? 2 : 1));
      BinaryInput.require(
          (types[i] >= 1 && types[i] <= LONGEST_TEXT)
              || types[i] == LONG_TEXT
              || (types[i] >= DOUBLE && types[i] <= BYTE),
          "a type");
    }
    expectTags(in, "</variable_types><varnames>");
    List<String> names = texts(in, count, nameWidth());
    expectTags(in, "</varnames><sortlist>");
    in.skip((count + 1L) * (release == 119 ? 4 : 2));
    expectTags(in, "</sortlist><formats>");
    List<String> formats = texts(in, count, release >= 118 ? 57 : release >= 114 ? 49 : 12);
    expectTags(in, "</formats><value_label_names>");
    List<String> sets = texts(in, count, nameWidth());
    expectTags(in, "</value_label_names><variable_labels>");
    List<String> labels = texts(in, count, release >= 118 ? 321 : 81);
    expectTags(in, "</variable_labels><characteristics>");
    return IntStream.range(0, count)
        .mapToObj(
            i -> new Variable(names.get(i), types[i], formats.get(i), sets.get(i), labels.get(i)))
        .toList();
  }

  private int type(int code) {
    if (isTagged()) {
      return code;
    }
    if (release > 110) {
      return code > 250 ? BYTE - (code - 251) : code;
    }
    int number = "bilfd".indexOf(code);
    return number >= 0 ? BYTE - number : code - 127;
  }

  private List<String> texts(BinaryInput in, int count, int width) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      texts.add(strings.decode(in.bytes(width)));
    }
    return texts;
  }

  private void skipCharacteristics(BinaryInput in) throws IOException {
    while (isTagged() ? in.accept("<ch>") : !in.accept("\0\0\0\0\0")) {
      in.skip(isTagged() ? 0 : 1);
      in.skip(in.unsigned(4));
      expectTags(in, "</ch>");
    }
    expectTags(in, "</characteristics><data>");
  }

  /** Consumes the expected tags if the format has tags, and otherwise does nothing. */
  void expectTags(BinaryInput in, String tags) throws IOException {
    in.expect(isTagged() ? tags : "");
  }

  boolean isTagged() {
    return release >= 117;
  }

  int nameWidth() {
    return release >= 118 ? 129 : 33;
  }

  int rowWidth() {
    return variables.stream().mapToInt(Variable::width).sum();
  }
}
