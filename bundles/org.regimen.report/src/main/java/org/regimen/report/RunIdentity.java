package org.regimen.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.regimen.report.store.RunRecord;

/**
 * The study text, data and estimators of a saved run, as its record gives them.
 *
 * @param dataChecksums the SHA-256 of each data file
 */
public record RunIdentity(
    Path folder, String studyText, Set<String> dataChecksums, Set<String> estimators) {

  static RunIdentity of(Path folder, RunRecord record) {
    return new RunIdentity(
        folder,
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
