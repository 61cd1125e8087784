package org.regimen.readers;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads numbers and bytes from a binary file in sequence. Memory is allocated only as bytes arrive,
 * so a damaged length field cannot cause a huge allocation.
 */
final class BinaryInput implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;

  BinaryInput(InputStream in) {
    this.in = new BufferedInputStream(in, BUFFER);
  }

  /** Opens a file at an offset. */
  static BinaryInput open(Path file, long offset, ByteOrder order) throws IOException {
    require(offset >= 0 && offset <= Files.size(file), "an offset within the file");
    BinaryInput input =
        new BinaryInput(Channels.newInputStream(Files.newByteChannel(file).position(offset)));
    input.position = offset;
    input.order = order;
    return input;
  }

  /**
   * Throws an {@link IOException}, which is reported as a damaged file, unless a condition that the
   * format guarantees holds.
   */
  static void require(boolean holds, String expected) throws IOException {
    if (!holds) {
      throw new IOException("Expected " + expected);
    }
  }

  ByteOrder order() {
    return order;
  }

  void order(ByteOrder other) {
    order = other;
  }

  long position() {
    return position;
  }

  /** The remaining input, for a library to read. Bytes read from it do not advance the position. */
  InputStream stream() {
    return in;
  }

  byte[] bytes(long count) throws IOException {
    require(count >= 0 && count < Integer.MAX_VALUE, "a possible length");
    byte[] bytes = in.readNBytes((int) count);
    require(bytes.length == count, "more bytes");
    position += count;
    return bytes;
  }

  /** Fills an array; false if the input was at its end. */
  boolean fill(byte[] bytes) throws IOException {
    int read = in.readNBytes(bytes, 0, bytes.length);
    require(read == 0 || read == bytes.length, "more bytes");
    position += read;
    return read == bytes.length;
  }

  ByteBuffer buffer(long count) throws IOException {
    return ByteBuffer.wrap(bytes(count)).order(order);
  }

  void skip(long count) throws IOException {
    require(count >= 0, "a possible length");
    in.skipNBytes(count);
    position += count;
  }

  /** Reads bytes as a Latin-1 string, which has one character for each byte. */
  String latin1(long count) throws IOException {
    return new String(bytes(count), StandardCharsets.ISO_8859_1);
  }

  /** Consumes a text if it comes next, and returns whether it did. */
  boolean accept(String text) throws IOException {
    in.mark(text.length());
    boolean next =
        new String(in.readNBytes(text.length()), StandardCharsets.ISO_8859_1).equals(text);
    in.reset();
    skip(next ? text.length() : 0);
    return next;
  }

  void expect(String text) throws IOException {
    require(accept(text), text);
  }

  boolean atEnd() throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  int int32() throws IOException {
    return buffer(Integer.BYTES).getInt();
  }

  /** A whole number of 1 to 8 bytes that is not negative. */
  long unsigned(int width) throws IOException {
    long value = unsigned(buffer(width), 0, width);
    require(value >= 0, "a possible count");
    return value;
  }

  static long unsigned(ByteBuffer bytes, int from, int width) {
    boolean big = bytes.order().equals(ByteOrder.BIG_ENDIAN);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = (value << 8) | (bytes.get(from + (big ? i : width - 1 - i)) & 0xff);
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
