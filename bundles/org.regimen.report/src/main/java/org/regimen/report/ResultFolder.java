package org.regimen.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.regimen.data.InputException;
import org.regimen.engine.Checksum;
import org.regimen.engine.Results;

/**
 * The folder that a run's results go to. They are written aside and moved in only when all are
 * whole, and no file is replaced or removed unless the record there says that a run wrote it.
 */
public final class ResultFolder {
  private static final String SUMMARY = "summary.txt";

  private final Path folder;
  private final Staging staging;

  /** The folder at a path, which need not exist yet. */
  public ResultFolder(Path folder) {
    this.folder = folder;
    staging = new Staging(folder);
  }

  /** The default folder of a study: study.yaml has study-results beside it. */
  public static Path beside(Path study) {
    return study.resolveSibling(
        String.valueOf(study.getFileName()).replaceFirst("\\.[^.]*$", "") + "-results");
  }

  /** Throws an {@link InputException} now if writing would be refused later. It changes nothing. */
  public void requireWritable() throws IOException {
    Staging.requireWritable(folder);
    // The record is read last, because another run that is finishing now moves it in first.
    List<String> present =
        Stream.concat(
                ResultTables.ALWAYS.stream(), Stream.of(SUMMARY, HtmlReport.FILE, RunRecord.FILE))
            .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    requireOurs(present, RunRecord.read(folder));
  }

  private void requireOurs(Collection<String> names, Optional<RunRecord> earlier) {
    Set<String> written = earlier.map(record -> record.files().keySet()).orElse(Set.of());
    for (String name : names) {
      Path file = folder.resolve(name);
      boolean ours = name.equals(RunRecord.FILE) ? earlier.isPresent() : written.contains(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && (!ours || Files.isDirectory(file))) {
        throw new InputException(
            file.toString(),
            "The results would replace this file, which no earlier run wrote.",
            "Move it, or choose another folder with --out.");
      }
    }
  }

  /** Writes the results in place of any earlier ones, and returns the path of their report. */
  public Path write(Results results, Provenance provenance) throws IOException {
    try (staging) {
      Path aside = staging.begin();
      new ResultTables(results, aside).write();
      Files.writeString(aside.resolve(SUMMARY), Summary.of(results));
      RunRecord record = RunRecord.of(results, provenance).withFiles(checksums(aside));
      return finish(new SavedRun(aside, record), Map.of(), aside);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Writes the report and its figures again from the saved results, and returns its path. */
  public Path rewriteReport() throws IOException {
    savedRecord();
    requireWritable();
    try (staging) {
      Path aside = staging.begin();
      // Another run may have replaced the results while this one waited for the lock.
      RunRecord record = savedRecord();
      Map<String, String> kept = record.files();
      kept.keySet().removeIf(name -> name.startsWith("figures/"));
      return finish(new SavedRun(folder, record), kept, aside);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private RunRecord savedRecord() throws IOException {
    return RunRecord.require(folder);
  }

  private Path finish(SavedRun run, Map<String, String> kept, Path aside) throws IOException {
    HtmlReport.write(run, aside);
    Map<String, String> fresh = checksums(aside);
    Map<String, String> all = new TreeMap<>(kept);
    all.putAll(fresh);
    run.record().withFiles(all).write(aside);
    commit(fresh.keySet(), all.keySet());
    return folder.resolve(HtmlReport.FILE);
  }

  /**
   * The record goes first: its checksums then tell any file that a crash left from the run before.
   */
  private void commit(Set<String> files, Set<String> listed) throws IOException {
    Optional<RunRecord> earlier = RunRecord.read(folder);
    List<String> all = Stream.concat(Stream.of(RunRecord.FILE), files.stream()).toList();
    requireOurs(all, earlier);
    List<String> obsolete = new ArrayList<>();
    for (Map.Entry<String, String> old :
        earlier.map(RunRecord::files).orElse(Map.of()).entrySet()) {
      Path file = folder.resolve(old.getKey());
      if (!listed.contains(old.getKey())
          && Files.isRegularFile(file)
          && Checksum.of(file).sha256().equals(old.getValue())) {
        obsolete.add(old.getKey());
      }
    }
    staging.commit(obsolete, all);
  }

  /** Lets a move that has begun finish, forbids any other, and clears what was written aside. */
  public void close() throws IOException {
    staging.close();
  }

  private static Map<String, String> checksums(Path directory) throws IOException {
    Map<String, String> checksums = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        checksums.put(
            directory.relativize(file).toString().replace('\\', '/'), Checksum.of(file).sha256());
      }
    }
    return checksums;
  }
}
