package org.regimen.readers;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import org.regimen.data.FileSettings;
import org.regimen.data.text.DecompressionLimitStream;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/**
 * Reads the cases of an SPSS file, which may be uncompressed, bytecode-compressed, or
 * bytecode-compressed and then deflated with zlib (.zsav).
 */
final class SpssFile {
  static final double SYSTEM_MISSING = -Double.MAX_VALUE;

  private static final long SPACES = 0x2020202020202020L;
  private static final int END = 252;

  private final BinaryInput in;

  private final double bias;
  private final byte[] codes = new byte[8];
  private final byte[] slot = new byte[8];
  private int nextCode = codes.length;

  private SpssFile(BinaryInput in, double bias) {
    this.in = in;
    this.bias = bias;
  }

  static void read(Path file, FileSettings settings, TableBuffer table) throws IOException {
    try (BinaryInput in = BinaryInput.open(file, 0, ByteOrder.LITTLE_ENDIAN)) {
      BinaryInput.require(in.accept("$FL2") || in.accept("$FL3"), "$FL2");
      in.skip(60);
      int layout = in.int32();
      in.order(layout == 2 || layout == 3 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      in.skip(4);
      long packing = in.unsigned(4);
      BinaryInput.require(packing <= 2, "a known compression");
      if (in.int32() != 0) {
        table.note("The file has WEIGHT BY switched on; Regimen counts each case once.");
      }
      int cases = in.int32();
      double bias = in.buffer(8).getDouble();
      in.skip(84);
      SpssDictionary dictionary = SpssDictionary.read(in, ReadGuard.name(file));
      Optional<Charset> stated = dictionary.charset();
      TextFieldDecoder strings = new TextFieldDecoder(settings.encoding().or(() -> stated));
      List<Consumer<ByteBuffer>> columns = new ArrayList<>();
      for (SpssVariable variable : dictionary.variables()) {
        columns.add(variable.addTo(table, strings));
      }
      table.expect(Math.max(0, cases), columns.size());
      BinaryInput data =
          packing == 2
              ? new BinaryInput(new DecompressionLimitStream(ZlibBlockStream.of(file, in), file))
              : in;
      byte[] bytes = new byte[dictionary.rowWidth()];
      ByteBuffer row = ByteBuffer.wrap(bytes).order(in.order());
      SpssFile rows = new SpssFile(data, bias);
      int line = 0;
      while (packing == 0 ? data.fill(bytes) : rows.next(row.clear())) {
        row.clear();
        columns.forEach(column -> column.accept(row));
        table.endRow(++line);
      }
      BinaryInput.require(cases < 0 || line == cases, "as many cases as the header says");
    }
  }

  /** Decodes the next bytecode-compressed case into a row; returns false if none is left. */
  private boolean next(ByteBuffer row) throws IOException {
    while (row.hasRemaining()) {
      int code = code();
      switch (code) {
        case 0 -> {}
        case END -> {
          BinaryInput.require(row.position() == 0, "a whole case");
          return false;
        }
        case 253 -> {
          BinaryInput.require(in.fill(slot), "a value");
          row.put(slot);
        }
        case 254 -> row.putLong(SPACES);
        case 255 -> row.putDouble(SYSTEM_MISSING);
        default -> row.putDouble(code - bias);
      }
    }

    return true;
  }

  private int code() throws IOException {
    if (nextCode == codes.length) {
      if (!in.fill(codes)) {
        return END;
      }
      nextCode = 0;
    }
    return codes[nextCode++] & 0xff;
  }

  /** The zlib streams of a .zsav file, unpacked one after another. */
  private static final class ZlibBlockStream extends InputStream {
    private final BinaryInput in;
    private final Deque<Long> sizes;
    private InputStream block = InputStream.nullInputStream();

    private ZlibBlockStream(BinaryInput in, Deque<Long> sizes) {
      this.in = in;
      this.sizes = sizes;
    }

    static ZlibBlockStream of(Path file, BinaryInput in) throws IOException {
      in.skip(8);
      Deque<Long> sizes = new ArrayDeque<>();
      try (BinaryInput trailer = BinaryInput.open(file, in.unsigned(8), in.order())) {
        trailer.skip(20);
        for (long left = trailer.unsigned(4); left > 0; left--) {
          trailer.skip(20);
          sizes.add(trailer.unsigned(4));
        }
      }
      in.skip(8);
      return new ZlibBlockStream(in, sizes);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      int read = block.read(bytes, from, length);
      while (read < 0 && !sizes.isEmpty()) {
        block.close();
        block = new InflaterInputStream(new ByteArrayInputStream(in.bytes(sizes.remove())));
        read = block.read(bytes, from, length);
      }
      return read;
    }
  }
}
