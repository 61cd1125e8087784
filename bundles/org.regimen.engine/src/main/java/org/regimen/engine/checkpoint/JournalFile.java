package org.regimen.engine.checkpoint;

import java.io.BufferedInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.CRC32C;

/**
 * A file to which one process appends numbered entries. An entry is its length, its number, its
 * bytes and a CRC of all three, so an entry truncated by a crash or a full disk is detected.
 */
final class JournalFile implements AutoCloseable {
  private static final int HEAD = 2 * Integer.BYTES;
  private static final long SYNC_NANOS = 10_000_000_000L;

  private final FileOutputStream out;
  private long synced = System.nanoTime();

  record Entry(int number, CheckpointBuffer buffer) {}

  JournalFile(Path file) throws IOException {
    out = new FileOutputStream(Files.createFile(file).toFile());
  }

  /**
   * Appends an entry without buffering. A killed process loses no entry, and a power cut loses only
   * those since the last sync.
   */
  void append(int number, CheckpointBuffer buffer) throws IOException {
    byte[] body = buffer.toByteArray();
    ByteBuffer entry = ByteBuffer.allocate(HEAD + body.length + Integer.BYTES);
    entry.putInt(body.length).putInt(number).put(body);
    out.write(entry.putInt(crc(entry.array(), entry.position())).array());
    if (System.nanoTime() - synced > SYNC_NANOS) {
      out.getFD().sync();
      synced = System.nanoTime();
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /** Passes entries to the reader until it returns false, or an entry is truncated or corrupt. */
  static void read(Path file, Predicate<Entry> reader) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      long size = Files.size(file);
      Optional<Entry> entry = next(in, size);
      while (entry.filter(reader).isPresent()) {
        entry = next(in, size);
      }
    } catch (NoSuchFileException pruned) {
      // Another run has just removed it, so its tasks count as not saved.
    }
  }

  private static Optional<Entry> next(InputStream in, long size) throws IOException {
    byte[] head = in.readNBytes(HEAD);
    int length = head.length == HEAD ? ByteBuffer.wrap(head).getInt() : -1;
    if (length < 0 || length > Math.min(size, Integer.MAX_VALUE / 2)) {
      return Optional.empty();
    }
    int rest = length + Integer.BYTES;
    ByteBuffer entry = ByteBuffer.wrap(Arrays.copyOf(head, HEAD + rest));
    boolean whole =
        in.readNBytes(entry.array(), HEAD, rest) == rest
            && entry.getInt(HEAD + length) == crc(entry.array(), HEAD + length);
    return whole
        ? Optional.of(
            new Entry(entry.getInt(Integer.BYTES), new CheckpointBuffer(entry.slice(HEAD, length))))
        : Optional.empty();
  }

  private static int crc(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
