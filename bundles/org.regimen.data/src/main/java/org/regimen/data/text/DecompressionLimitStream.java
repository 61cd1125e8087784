package org.regimen.data.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A stream of decompressed bytes that fails once they exceed the limit in {@link FileLimits}. */
public final class DecompressionLimitStream extends FilterInputStream {
  private final String source;
  private final long packed;
  private long count;

  /** Wraps the decompressed contents of a file, whose size on disk sets the limit. */
  public DecompressionLimitStream(InputStream contents, Path file) throws IOException {
    super(contents);
    source = ReadGuard.name(file);
    packed = Files.size(file);
  }

  @Override
  public int read() throws IOException {
    FileLimits.requireUnpacked(source, packed, count++);
    return in.read();
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int read = in.read(bytes, from, length);
    count += Math.max(0, read);
    FileLimits.requireUnpacked(source, packed, count);
    return read;
  }
}
