package org.regimen.engine.checkpoint;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A byte buffer that serialises one checkpoint entry. Numbers and texts are read back exactly, in
 * the order in which they were written.
 */
public final class CheckpointBuffer {
  private ByteBuffer bytes;

  /** An empty packet, to write to. */
  public CheckpointBuffer() {
    this(ByteBuffer.allocate(256));
  }

  CheckpointBuffer(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** Writes an integer. */
  public CheckpointBuffer putInteger(int value) {
    ensureCapacity(Integer.BYTES).putInt(value);
    return this;
  }

  /** Reads an integer. */
  public int integer() {
    return bytes.getInt();
  }

  /** Writes some numbers. */
  public CheckpointBuffer putNumbers(double... values) {
    putInteger(values.length);
    for (double value : values) {
      ensureCapacity(Double.BYTES).putDouble(value);
    }
    return this;
  }

  /** Reads some numbers. */
  public double[] numbers() {
    double[] values = new double[integer()];
    Arrays.setAll(values, unused -> bytes.getDouble());
    return values;
  }

  /** Writes a text. */
  public CheckpointBuffer putText(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    putInteger(encoded.length).ensureCapacity(encoded.length).put(encoded);
    return this;
  }

  /** Reads a text. */
  public String text() {
    byte[] encoded = new byte[integer()];
    bytes.get(encoded);
    return new String(encoded, StandardCharsets.UTF_8);
  }

  /** Writes a list, each of whose items the writer puts into this packet. */
  public <T> CheckpointBuffer putList(Collection<T> items, Consumer<T> writer) {
    putInteger(items.size());
    items.forEach(writer);
    return this;
  }

  /** Reads a list, each of whose items the reader takes from this packet. */
  public <T> List<T> list(Supplier<T> reader) {
    return IntStream.range(0, integer()).mapToObj(unused -> reader.get()).toList();
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private ByteBuffer ensureCapacity(int needed) {
    if (bytes.remaining() < needed) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + needed).put(bytes.flip());
    }
    return bytes;
  }
}
