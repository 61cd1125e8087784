package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A page of a SAS data set. It starts with a list of subheaders, each of which holds metadata or
 * one row of a compressed data set. Uncompressed rows may follow that list.
 */
record SasPage(SasHeader file, ByteBuffer bytes) {
  static final int PLAIN = 0;
  static final int PACKED = 4;
  static final int DELETED = 5;

  private static final int UNUSED = 1;
  private static final int ROWS = 0x100;
  private static final int MIXED = 0x200;
  private static final int INDEX = 0x9000;
  private static final int WITH_DELETED = 0x80;

  /** A subheader, whose state says whether it is uncompressed, compressed or a deleted row. */
  record Subheader(ByteBuffer bytes, int state, boolean mayBeRow) {}

  List<Subheader> subheaders() throws IOException {
    List<Subheader> blocks = new ArrayList<>();
    int word = file.word();
    for (int at = listStart(); at < listEnd(); at += 3 * word) {
      long from = BinaryInput.unsigned(bytes, at, word);
      long length = BinaryInput.unsigned(bytes, at + word, word);
      int state = bytes.get(at + 2 * word);
      if (length != 0 && state != UNUSED) {
        BinaryInput.require(
            state == PLAIN || state == PACKED || state == DELETED, "a known kind of block");
        blocks.add(new Subheader(slice(from, length), state, bytes.get(at + 2 * word + 1) == 1));
      }
    }
    return blocks;
  }

  /**
   * The number of uncompressed rows after the subheader list.
   *
   * @param onMixedPage the number of rows on a page that has both subheaders and rows
   */
  long rowCount(long onMixedPage) {
    return is(ROWS) ? field(6) : is(MIXED) ? onMixedPage : 0;
  }

  ByteBuffer row(int index, int width) throws IOException {
    return slice(rowsStart() + (long) index * width, width);
  }

  /**
   * Whether a row is marked as deleted. Rows deleted in place stay on the page, and a bitmap after
   * the last row says which they are.
   */
  boolean isDeleted(int index, int width) throws IOException {
    if ((field(8) & WITH_DELETED) == 0) {
      return false;
    }
    long gap = BinaryInput.unsigned(bytes, 3 * file.word(), file.word());
    long marks = rowsStart() + (long) (field(6) - field(4)) * width + gap;
    return (slice(marks + index / 8, 1).get() & (0x80 >> (index % 8))) != 0;
  }

  private boolean is(int type) {
    return (field(8) & INDEX) == 0 && (field(8) & 0xf00) == type;
  }

  /**
   * A 16-bit field of the page header, by its distance in bytes before the subheader list: 8 for
   * the page's type, 6 for the count of rows and subheaders, and 4 for the count of subheaders.
   */
  private int field(int before) {
    return Short.toUnsignedInt(bytes.getShort(listStart() - before));
  }

  private int listStart() {
    return 4 * file.word() + 8;
  }

  private int listEnd() {
    return listStart() + (is(ROWS) || (field(8) & INDEX) != 0 ? 0 : field(4) * 3 * file.word());
  }

  private int rowsStart() {
    int end = listEnd();
    int next = bytes.getInt(end);
    return end % 8 != 0 && (!file.mayBeUnaligned() || next == 0 || next == 0x20202020)
        ? end + 4
        : end;
  }

  private ByteBuffer slice(long from, long length) throws IOException {
    BinaryInput.require(
        from >= 0 && length >= 0 && from <= bytes.capacity() - length, "a block within its page");
    return bytes.slice((int) from, (int) length).order(file.order());
  }
}
