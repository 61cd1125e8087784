package org.regimen.readers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;

/** The sample files, which the scripts in src/test/scripts write. Most hold the same four rows. */
final class SampleFiles {
  static final FileSettings WITH_ID = FileSettings.NONE.withTextColumns(Set.of("id"));

  private SampleFiles() {}

  static List<String> names() {
    return List.of(
        ("foreign-110.dta haven-113.dta big-endian-114.dta haven-115.dta haven-117.dta haven-118.dta"
                + " big-endian-118.dta haven-119.dta plain.sav coded.sav packed.zsav haven.sas7bdat"
                + " five.xpt eight.xpt from-1900.xlsx from-1904.xlsx none.parquet snappy.parquet"
                + " gzip.parquet brotli.parquet lz4.parquet zstd.parquet")
            .split(" "));
  }

  static byte[] bytes(String name) throws IOException {
    try (InputStream in = requireNonNull(SampleFiles.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    }
  }

  static Table read(Path file, byte[] bytes, FileSettings settings) throws IOException {
    return new BinaryReader().read(Files.write(file, bytes), settings);
  }

  static Column column(Table table, String name) {
    return table.column(name).orElseThrow();
  }

  static List<String> cells(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::text).toList();
  }

  static List<List<String>> cells(Table table) {
    return table.columns().stream().map(SampleFiles::cells).toList();
  }
}
