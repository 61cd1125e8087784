package org.regimen.workbench.model;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.FileStamp;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.file.Checksum;

/**
 * Caches recently read tables and file checksums, so that checking a study after each edit does not
 * read unchanged data again.
 */
final class TableCache {
  private static final int KEPT = 4;

  private record TableKey(TableReader reader, Path file, FileStamp stamp, FileSettings settings) {}

  private final Map<TableKey, SoftReference<Table>> tables = new LinkedHashMap<>();

  private final Map<Path, StampedChecksum> checksums = new ConcurrentHashMap<>();

  private record StampedChecksum(FileStamp stamp, Checksum checksum) {}

  TableReader caching(TableReader reader) {
    return new CachedReader(reader);
  }

  private final class CachedReader implements TableReader, Checksum.Source {
    private final TableReader reader;

    CachedReader(TableReader reader) {
      this.reader = reader;
    }

    @Override
    public List<String> extensions() {
      return reader.extensions();
    }

    @Override
    public List<String> sheets(Path file) throws IOException {
      return reader.sheets(file);
    }

    @Override
    public Table read(Path file, Set<String> textColumns) throws IOException {
      return read(file, FileSettings.NONE.withTextColumns(textColumns));
    }

    @Override
    public Table read(Path file, FileSettings settings) throws IOException {
      TableKey tableKey =
          new TableKey(reader, FileNames.canonical(file), FileStamp.of(file), settings);
      Optional<Table> known = find(tableKey);
      return known.isPresent() ? known.get() : keep(tableKey, reader.read(file, settings));
    }

    @Override
    public Checksum checksum(Path file) throws IOException {
      FileStamp stamp = FileStamp.of(file);
      StampedChecksum known = checksums.get(file);
      if (known == null || !known.stamp().equals(stamp)) {
        known = new StampedChecksum(stamp, Checksum.of(file));
        checksums.put(file, known);
      }
      return known.checksum();
    }
  }

  private synchronized Optional<Table> find(TableKey tableKey) {
    return Optional.ofNullable(tables.get(tableKey)).map(SoftReference::get);
  }

  private synchronized Table keep(TableKey tableKey, Table table) {
    tables
        .keySet()
        .removeIf(
            old -> old.file().equals(tableKey.file()) && !old.stamp().equals(tableKey.stamp()));
    tables.put(tableKey, new SoftReference<>(table));
    if (tables.size() > KEPT) {
      tables.remove(tables.keySet().iterator().next());
    }
    return table;
  }
}
