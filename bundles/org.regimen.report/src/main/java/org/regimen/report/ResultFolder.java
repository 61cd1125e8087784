package org.regimen.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.engine.Checksum;
import org.regimen.engine.Results;

/**
 * The folder that a run's results go to. They are written aside and moved in only when all are
 * whole, and no file is replaced or removed unless the record there says that a run wrote it.
 */
public final class ResultFolder {
  private static final String SUMMARY = "summary.txt";
  private static final String LOCK = ".regimen.lock";

  private final Path folder;
  private boolean closed;
  private @Nullable Path staging;

  /** The folder at a path, which need not exist yet. */
  public ResultFolder(Path folder) {
    this.folder = folder;
  }

  /** The default folder of a study: study.yaml has study-results beside it. */
  public static Path beside(Path study) {
    return study.resolveSibling(
        String.valueOf(study.getFileName()).replaceFirst("\\.[^.]*$", "") + "-results");
  }

  /** Throws an {@link InputException} now if writing would be refused later. It changes nothing. */
  public void requireWritable() throws IOException {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          folder.toString(),
          "Results cannot go here: " + existing + " is not a folder that you may write to.",
          "Choose another with --out.");
    }
    requireOurs(
        Stream.concat(ResultTables.ALWAYS.stream(), Stream.of(SUMMARY, RunRecord.FILE)).toList(),
        RunRecord.filesWritten(folder));
  }

  private void requireOurs(List<String> names, Map<String, String> written) {
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && (!written.containsKey(name) || Files.isDirectory(file))) {
        throw new InputException(
            file.toString(),
            "The results would replace this file, which no earlier run wrote.",
            "Move it, or choose another folder with --out.");
      }
    }
  }

  /** Writes the results in place of any earlier ones. */
  public void write(Results results, Provenance provenance) throws IOException {
    Path aside = stage();
    try {
      new ResultTables(results, aside).write();
      Files.writeString(aside.resolve(SUMMARY), Summary.of(results));
      List<String> files = names(aside);
      RunRecord.write(results, provenance, aside, files);
      commit(aside, files);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      close();
    }
  }

  private synchronized Path stage() throws IOException {
    requireOpen();
    staging = Files.createTempDirectory(Files.createDirectories(folder), ".regimen-");
    return staging;
  }

  /**
   * The record goes first: its checksums then tell any file that a crash left from the run before.
   */
  private synchronized void commit(Path aside, List<String> files) throws IOException {
    requireOpen();
    try (FileChannel lock =
        FileChannel.open(
            folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      Map<String, String> earlier = RunRecord.filesWritten(folder);
      List<String> all = Stream.concat(Stream.of(RunRecord.FILE), files.stream()).toList();
      requireOurs(all, earlier);
      for (String name : all) {
        Files.move(aside.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
      for (String name : names(folder)) {
        Path stale = folder.resolve(name);
        if (!all.contains(name)
            && earlier.containsKey(name)
            && Files.isRegularFile(stale)
            && Checksum.of(stale).sha256().equals(earlier.get(name))) {
          Files.delete(stale);
        }
      }
    }
  }

  /** Lets a move that has begun finish, forbids any other, and clears what was written aside. */
  public synchronized void close() throws IOException {
    closed = true;
    if (staging != null) {
      for (String name : names(staging)) {
        Files.deleteIfExists(staging.resolve(name));
      }
      Files.delete(staging);
      staging = null;
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException("The folder is closed");
    }
  }

  private static List<String> names(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }
}
