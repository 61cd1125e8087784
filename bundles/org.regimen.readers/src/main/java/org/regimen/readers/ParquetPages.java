package org.regimen.readers;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.data.text.FileLimits;

/** Reads the pages of one Parquet column chunk, verifies their checksums and decompresses them. */
final class ParquetPages implements PageReader {
  private final String source;
  private final BinaryInput in;
  private final ColumnMetaData chunk;
  private @Nullable DictionaryPage dictionary;
  private @Nullable PageHeader waiting;

  ParquetPages(String source, BinaryInput in, ColumnMetaData chunk) throws IOException {
    this.source = source;
    this.in = in;
    this.chunk = chunk;
    PageHeader first = header();
    if (first.getType() == PageType.DICTIONARY_PAGE) {
      DictionaryPageHeader about = first.getDictionary_page_header();
      BinaryInput.require(
          about.getNum_values() <= first.getUncompressed_page_size(), "a byte a value");
      dictionary =
          new DictionaryPage(
              unpack(body(first), 0, first), about.getNum_values(), encoding(about.getEncoding()));
    } else {
      waiting = first;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader page = waiting == null ? header() : waiting;
      waiting = null;
      while (valueCount(page) == 0) {
        in.skip(page.getCompressed_page_size());
        page = header();
      }
      return page.getData_page_header() == null ? version2(page) : version1(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int valueCount(PageHeader page) {
    if (page.isSetData_page_header()) {
      return page.getData_page_header().getNum_values();
    }
    return page.isSetData_page_header_v2() ? page.getData_page_header_v2().getNum_values() : 0;
  }

  private DataPage version1(PageHeader page) throws IOException {
    DataPageHeader about = page.getData_page_header();
    return new DataPageV1(
        unpack(body(page), 0, page),
        about.getNum_values(),
        page.getUncompressed_page_size(),
        null,
        encoding(about.getRepetition_level_encoding()),
        encoding(about.getDefinition_level_encoding()),
        encoding(about.getEncoding()));
  }

  /**
   * Reads a version 2 data page, in which the repetition and definition levels are stored
   * uncompressed before the values. The definition levels say which values are missing.
   */
  private DataPage version2(PageHeader page) throws IOException {
    DataPageHeaderV2 about = page.getData_page_header_v2();
    byte[] body = body(page);
    int repetitions = about.getRepetition_levels_byte_length();
    int levels = repetitions + about.getDefinition_levels_byte_length();
    return DataPageV2.uncompressed(
        about.getNum_rows(),
        about.getNum_nulls(),
        about.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(about.getEncoding()),
        about.isIs_compressed() && levels < body.length
            ? unpack(body, levels, page)
            : BytesInput.from(body, levels, body.length - levels),
        null);
  }

  private PageHeader header() throws IOException {
    return Util.readPageHeader(in.stream());
  }

  private byte[] body(PageHeader page) throws IOException {
    byte[] body = in.bytes(page.getCompressed_page_size());
    if (page.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      BinaryInput.require((int) checksum.getValue() == page.getCrc(), "the checksum");
    }
    return body;
  }

  private BytesInput unpack(byte[] body, int from, PageHeader page) throws IOException {
    int size = page.getUncompressed_page_size() - from;
    FileLimits.requireMemory(source, 2L * size);
    byte[] packed = Arrays.copyOfRange(body, from, body.length);
    byte[] bytes =
        switch (chunk.getCodec()) {
          case UNCOMPRESSED -> packed;
          case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
          case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
          case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
          case GZIP -> unpack(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
          case BROTLI -> unpack(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
          default ->
              throw new InputException(
                  source,
                  "Regimen cannot unpack Parquet's compression " + chunk.getCodec() + ".",
                  "Save the file with snappy, zstd or gzip.");
        };
    BinaryInput.require(bytes.length == size, "a whole page");
    return BytesInput.from(bytes);
  }

  private static byte[] unpack(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] bytes = new byte[size];
    BinaryInput.require(
        codec.decompress(packed, 0, packed.length, bytes, 0, size) == size, "a whole page");
    return bytes;
  }

  private static byte[] unpack(InputStream codec, int size) throws IOException {
    try (codec) {
      byte[] bytes = codec.readNBytes(size);
      BinaryInput.require(codec.read() < 0, "the end of the page");
      return bytes;
    }
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stated) {
    return Encoding.valueOf(stated.name());
  }
}
