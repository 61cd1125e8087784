package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The metadata of a SAS data set, collected from its subheaders: the number and width of the rows,
 * and each column's name, label, format and position.
 */
final class SasDictionary {
  private static final int SIZES = 0xF7F7F7F7;
  private static final int COLUMN_COUNT = 0xF6F6F6F6;
  private static final int FORMAT = 0xFFFFFBFE;
  private static final int PLACES = -4;
  private static final int TEXT = -3;
  private static final int LIST = -2;
  private static final int NAMES = -1;

  private final int word;
  private final TextFieldDecoder strings;
  private final List<ByteBuffer> texts = new ArrayList<>();
  private final List<ByteBuffer> names = new ArrayList<>();
  private final List<ByteBuffer> places = new ArrayList<>();
  private final List<ByteBuffer> formats = new ArrayList<>();
  private ByteBuffer sizes = ByteBuffer.allocate(128);
  private long columnCount;

  /** A column, and where it lies in a row. */
  record Variable(String name, String label, String format, boolean isText, int from, int width) {}

  SasDictionary(int word, TextFieldDecoder strings) {
    this.word = word;
    this.strings = strings;
  }

  /** Records a subheader's metadata. A subheader that holds a data row is ignored. */
  void add(SasPage.Subheader block) {
    if (isRow(block)) {
      return;
    }
    ByteBuffer bytes = block.bytes();
    switch (signature(bytes)) {
      case SIZES -> sizes = bytes;
      case COLUMN_COUNT -> columnCount = BinaryInput.unsigned(bytes, word, word);
      case TEXT -> texts.add(bytes);
      case NAMES -> split(bytes, 8, names);
      case PLACES -> split(bytes, word + 8, places);
      case FORMAT -> formats.add(bytes);
      default -> {}
    }
  }

  /**
   * Whether a subheader holds a data row. A row that compression would not shorten is stored
   * uncompressed, and its first bytes may look like the signature of a metadata subheader.
   */
  boolean isRow(SasPage.Subheader block) {
    ByteBuffer bytes = block.bytes();
    if (block.state() != SasPage.PLAIN) {
      return true;
    }
    if (!block.mayBeRow() || bytes.capacity() != rowWidth()) {
      return false;
    }
    int signature = bytes.capacity() < 3 * word ? 0 : signature(bytes);
    boolean listing = signature >= PLACES && signature <= NAMES;
    return !(listing
            && (signature == LIST || bytes.getShort(word) == bytes.capacity() - 4 - 2 * word))
        && signature != FORMAT;
  }

  private int signature(ByteBuffer bytes) {
    int first = bytes.getInt(0);
    boolean low =
        word == 8 && bytes.order().equals(ByteOrder.BIG_ENDIAN) && (first == -1 || first == 0);
    return low ? bytes.getInt(4) : first;
  }

  private void split(ByteBuffer bytes, int size, List<ByteBuffer> entries) {
    for (int i = 0; i < (bytes.capacity() - 2 * word - 12) / size; i++) {
      entries.add(bytes.slice(word + 8 + i * size, size).order(bytes.order()));
    }
  }

  int rowWidth() {
    return Math.toIntExact(size(5));
  }

  /** The number of rows, including deleted ones. */
  long rows() {
    return size(6);
  }

  long deletedRows() {
    return size(7);
  }

  long rowsOnMixedPage() {
    return size(15);
  }

  private long size(int index) {
    return BinaryInput.unsigned(sizes, index * word, word);
  }

  /** Whether rows are compressed by COMPRESS=BINARY rather than by COMPRESS=CHAR. */
  boolean isBinaryPacked() {
    return StandardCharsets.ISO_8859_1
        .decode(texts.get(0).duplicate())
        .toString()
        .contains("SASYZCR2");
  }

  List<Variable> variables() throws IOException {
    BinaryInput.require(
        columnCount > 0
            && names.size() == columnCount
            && places.size() == columnCount
            && formats.size() == columnCount,
        "every column");
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      ByteBuffer place = places.get(i);
      long from = BinaryInput.unsigned(place, 0, word);
      int width = place.getInt(word);
      boolean text = place.get(word + 6) == 2;
      BinaryInput.require(
          from >= 0 && from <= rowWidth() - width && (text ? width > 0 : width >= 2 && width <= 8),
          "a column within the row");
      variables.add(
          new Variable(
              text(names.get(i), 0),
              text(formats.get(i), 3 * word + 28),
              text(formats.get(i), 3 * word + 22),
              text,
              (int) from,
              width));
    }
    return variables;
  }

  /** Reads a text through its reference: the index of a text subheader, an offset and a length. */
  private String text(ByteBuffer bytes, int at) {
    int length = Short.toUnsignedInt(bytes.getShort(at + 4));
    return length == 0
        ? ""
        : strings.decode(
            texts.get(bytes.getShort(at)),
            word + Short.toUnsignedInt(bytes.getShort(at + 2)),
            length);
  }
}
