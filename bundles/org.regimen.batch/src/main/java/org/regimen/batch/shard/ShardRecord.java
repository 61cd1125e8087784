package org.regimen.batch.shard;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.file.AtomicFile;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.Fingerprint;

/**
 * The file that records a shard's command and fingerprint, for {@code merge} and {@code submit}. It
 * is written when the shard is submitted or starts, so only the checkpoints show its progress.
 *
 * @param folder the absolute path of the results folder when the record was written
 * @param commandLine the command line, with absolute paths and without {@code --out}
 */
public record ShardRecord(
    Shard shard, Instant started, Path folder, List<String> commandLine, Fingerprint fingerprint) {
  private static final String FINGERPRINT_PREFIX = "fingerprint.";
  private static final String ARGUMENT_PREFIX = "word.";
  private static final Pattern NAME = Pattern.compile("shard-([1-9]\\d*)\\.properties");

  /** Writes this record atomically, replacing any earlier record with the same shard index. */
  public void write(Path results) throws IOException {
    Properties record = new Properties();
    record.setProperty("index", Integer.toString(shard.index()));
    record.setProperty("count", Integer.toString(shard.count()));
    record.setProperty("started", started.toString());
    record.setProperty("folder", folder.toString());
    IntStream.range(0, commandLine.size())
        .forEach(k -> record.setProperty(ARGUMENT_PREFIX + k, commandLine.get(k)));
    fingerprint
        .parts()
        .forEach((name, digest) -> record.setProperty(FINGERPRINT_PREFIX + name, digest));
    Path checkpoints = Files.createDirectories(results.resolve(ShardableWork.CHECKPOINTS));
    AtomicFile.replace(
        checkpoints.resolve("shard-" + shard.index() + ".properties"),
        out -> record.store(out, "A shard of a Regimen run, for 'regimen merge'"));
  }

  /** The records in a folder of results, by index. A damaged one counts as missing. */
  public static Map<Integer, ShardRecord> readAll(Path results) throws IOException {
    Path checkpoints = results.resolve(ShardableWork.CHECKPOINTS);
    Map<Integer, ShardRecord> records = new TreeMap<>();
    if (Files.isDirectory(checkpoints)) {
      try (Stream<Path> files = Files.list(checkpoints)) {
        for (Path file : files.sorted().toList()) {
          if (NAME.matcher(String.valueOf(file.getFileName())).matches()) {
            read(file).ifPresent(record -> records.put(record.shard.index(), record));
          }
        }
      }
    }
    return records;
  }

  private static Optional<ShardRecord> read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Properties record = new Properties();
      record.load(in);
      List<String> words =
          Stream.iterate(0, k -> record.containsKey(ARGUMENT_PREFIX + k), k -> k + 1)
              .map(k -> record.getProperty(ARGUMENT_PREFIX + k, ""))
              .toList();
      SortedMap<String, String> parts = new TreeMap<>();
      record.stringPropertyNames().stream()
          .filter(key -> key.startsWith(FINGERPRINT_PREFIX))
          .forEach(
              key ->
                  parts.put(
                      key.substring(FINGERPRINT_PREFIX.length()), record.getProperty(key, "")));
      return Optional.of(
              new ShardRecord(
                  new Shard(
                      Integer.parseInt(record.getProperty("index", "")),
                      Integer.parseInt(record.getProperty("count", ""))),
                  Instant.parse(record.getProperty("started", "")),
                  Path.of(record.getProperty("folder", "")),
                  words,
                  new Fingerprint(parts)))
          .filter(
              read ->
                  words.size() > 1
                      && read.folder.isAbsolute()
                      && read.shard.count() <= ShardStatus.MAX_SHARDS);
    } catch (IllegalArgumentException | DateTimeParseException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Finds an input file after the project may have moved. If the recorded path no longer exists,
   * this tries the same path relative to the results folder.
   */
  public Path locate(Path file, Path results) {
    if (Files.exists(file) || !Objects.equals(file.getRoot(), folder.getRoot())) {
      return file;
    }
    Path moved =
        results
            .toAbsolutePath()
            .resolve(folder.normalize().relativize(file.normalize()))
            .normalize();
    return Files.exists(moved) ? moved : file;
  }
}
