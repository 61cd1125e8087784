package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Decompresses one row of a compressed SAS data set. */
final class SasDecompression {
  private static final String FILLERS = "@ \0";

  private SasDecompression() {}

  /**
   * Decodes COMPRESS=CHAR, a run-length encoding: each command copies some bytes, or repeats one.
   */
  static void decodeRunLength(ByteBuffer in, ByteBuffer out) throws IOException {
    while (in.hasRemaining()) {
      int control = next(in);
      int command = control >> 4;
      int low = control & 15;
      switch (command) {
        case 0, 1 -> copy(in, out, 64 + 256 * control + next(in));
        case 2 -> copy(in, out, 96 + low);
        case 4 -> repeat(out, 18 + 256 * low + next(in), next(in));
        case 5, 6, 7 -> repeat(out, 17 + 256 * low + next(in), FILLERS.charAt(command - 5));
        case 8, 9, 10, 11 -> copy(in, out, control - 127);
        case 12 -> repeat(out, 3 + low, next(in));
        case 13, 14, 15 -> repeat(out, 2 + low, FILLERS.charAt(command - 13));
        default -> throw new IOException("Command " + command);
      }
    }
  }

  /**
   * Decodes COMPRESS=BINARY, which is Ross Data Compression. Each bit of a 16-bit control word says
   * whether the next item is a literal byte, or a command that repeats a byte or an earlier part of
   * the row.
   */
  static void decodeRoss(ByteBuffer in, ByteBuffer out) {
    while (in.remaining() >= 2) {
      int flags = (next(in) << 8) | next(in);
      for (int bit = 1 << 15; bit > 0 && in.hasRemaining(); bit >>= 1) {
        int control = next(in);
        if ((flags & bit) == 0) {
          out.put((byte) control);
          continue;
        }
        int low = control & 15;
        switch (control >> 4) {
          case 0 -> repeat(out, 3 + low, next(in));
          case 1 -> repeat(out, 19 + low + 16 * next(in), next(in));
          case 2 -> copyEarlier(out, 3 + low + 16 * next(in), 16 + next(in));
          default -> copyEarlier(out, 3 + low + 16 * next(in), control >> 4);
        }
      }
    }
  }

  private static int next(ByteBuffer in) {
    return in.get() & 0xff;
  }

  private static void copy(ByteBuffer in, ByteBuffer out, int count) {
    for (int i = 0; i < count; i++) {
      out.put(in.get());
    }
  }

  private static void repeat(ByteBuffer out, int count, int value) {
    for (int i = 0; i < count; i++) {
      out.put((byte) value);
    }
  }

  private static void copyEarlier(ByteBuffer out, int back, int count) {
    for (int i = 0; i < count; i++) {
      out.put(out.get(out.position() - back));
    }
  }
}
