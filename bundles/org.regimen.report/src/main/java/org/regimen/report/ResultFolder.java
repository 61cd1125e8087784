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
import org.regimen.data.file.Checksum;
import org.regimen.engine.RunResults;
import org.regimen.report.store.Provenance;
import org.regimen.report.store.ResultTables;
import org.regimen.report.store.RunRecord;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.StagedWrite;
import org.regimen.report.text.TextSummary;

/**
 * Writes a run's results into their folder. They go to a staging folder first, and are moved in
 * only when all are complete. No file is replaced or removed unless the folder's run record says
 * that a run wrote it.
 */
public final class ResultFolder {
  private static final String SUMMARY = "summary.txt";

  private final Path folder;
  private final StagedWrite staging;
  private final Renderer renderer;

  /** Writes a run's report and figures into a folder. */
  interface Renderer {
    void write(SavedRun run, Path into) throws IOException;
  }

  /** The report could not be made, though the tables are saved. */
  public static final class ReportFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private ReportFailure(Path folder, Throwable cause) {
      super(
          "The tables are saved in %s, but the report could not be made (%s). 'regimen report' tries again."
              .formatted(folder, cause),
          cause);
    }
  }

  /** The folder at a path, which need not exist yet. */
  public ResultFolder(Path folder) {
    this(folder, HtmlReport::write);
  }

  ResultFolder(Path folder, Renderer renderer) {
    this.renderer = renderer;
    this.folder = folder;
    staging = new StagedWrite(folder);
  }

  /** The default folder of a study: study.yaml has study-results beside it. */
  public static Path beside(Path study) {
    return study.resolveSibling(
        String.valueOf(study.getFileName()).replaceFirst("\\.[^.]*$", "") + "-results");
  }

  /** Throws an {@link InputException} now if writing would be refused later. It changes nothing. */
  public void requireWritable() throws IOException {
    StagedWrite.requireWritable(folder);
    // The record is read after the files are listed. A run that is finishing now moves its record
    // in first, so the record covers any of its files that are seen here.
    List<String> present =
        Stream.concat(
                ResultTables.STANDARD_FILES.stream(),
                Stream.of(SUMMARY, HtmlReport.FILE, RunRecord.FILE))
            .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    requireWrittenByRun(present, RunRecord.read(folder));
  }

  private void requireWrittenByRun(Collection<String> names, Optional<RunRecord> earlier) {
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
  public Path write(RunResults results, Provenance provenance) throws IOException {
    try (staging) {
      Path aside = staging.begin();
      new ResultTables(results, aside).write();
      Files.writeString(aside.resolve(SUMMARY), TextSummary.of(results));
      RunRecord record = RunRecord.of(results, provenance).withFiles(checksums(aside));
      writeReportOrKeepTables(new SavedRun(aside, record), aside);
      return finish(record, Map.of(), aside);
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
      renderer.write(new SavedRun(folder, record), aside);
      return finish(record, kept, aside);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private RunRecord savedRecord() throws IOException {
    return RunRecord.require(folder);
  }

  /**
   * Writes the report. If that fails, the tables are still committed, because they may have taken
   * days to compute and the report can be made from them later.
   */
  private void writeReportOrKeepTables(SavedRun run, Path aside) throws IOException {
    Set<String> tables = Set.copyOf(run.record().files().keySet());
    try {
      renderer.write(run, aside);
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {

      run.record().write(aside);
      commit(tables, tables);
      throw new ReportFailure(folder, failure);
    }
  }

  private Path finish(RunRecord record, Map<String, String> kept, Path aside) throws IOException {
    Map<String, String> fresh = checksums(aside);
    Map<String, String> all = new TreeMap<>(kept);
    all.putAll(fresh);
    record.withFiles(all).write(aside);
    commit(fresh.keySet(), all.keySet());
    return folder.resolve(HtmlReport.FILE);
  }

  /**
   * Moves the new files in, and removes the earlier run's files that are obsolete and unedited. The
   * record is moved first, so that after a crash its checksums reveal any file that is still from
   * the earlier run.
   */
  private void commit(Set<String> files, Set<String> listed) throws IOException {
    Optional<RunRecord> earlier = RunRecord.read(folder);
    List<String> all = Stream.concat(Stream.of(RunRecord.FILE), files.stream()).toList();
    requireWrittenByRun(all, earlier);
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

  /** Waits for a move that has begun, prevents any other, and deletes the staging folder. */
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
