package org.regimen.data.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;

/** Reads tables from text, and shows their columns as text. */
final class CsvFixtures {
  static final FileSettings WITH_ID = FileSettings.NONE.withTextColumns(Set.of("id"));

  private CsvFixtures() {}

  static Table read(byte[] bytes, FileSettings settings) {
    try {
      Path folder = Files.createTempDirectory("regimen");
      Path file = Files.write(folder.resolve("d.csv"), bytes);
      try {
        return new CsvTableReader().read(file, settings);
      } finally {
        Files.delete(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a table from text in which a tilde stands for a line end. */
  static Table read(String text, FileSettings settings) {
    return read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), settings);
  }

  static Table read(String text) {
    return read(text, WITH_ID);
  }

  static Column x(Table table) {
    return table.column("x").orElseThrow();
  }

  static List<String> cells(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::text).toList();
  }
}
