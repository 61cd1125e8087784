package org.regimen.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a saved run was made from, as its record says.
 *
 * @param started an instant as ISO 8601 writes it
 * @param dataChecksums the SHA-256 of each data file
 */
public record RunIdentity(
    Path folder,
    String title,
    String started,
    String studyFile,
    String studyText,
    Set<String> dataChecksums,
    Set<String> estimators) {
  /** The run in a folder, if it has one. */
  public static Optional<RunIdentity> read(Path folder) throws IOException {
    return RunRecord.read(folder).map(record -> of(folder, record));
  }

  static RunIdentity of(Path folder, RunRecord record) {
    return new RunIdentity(
        folder,
        record.text("title"),
        record.text("started"),
        record.text("study_file"),
        record.text("study"),
        values(record.data(), "sha256"),
        values(record.analyses(), "estimator"));
  }

  private static Set<String> values(List<Map<String, String>> entries, String key) {
    return entries.stream()
        .map(entry -> entry.getOrDefault(key, ""))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The run's report. */
  public Path report() {
    return folder.resolve(HtmlReport.FILE);
  }
}
