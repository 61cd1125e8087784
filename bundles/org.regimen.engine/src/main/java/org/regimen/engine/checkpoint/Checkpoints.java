package org.regimen.engine.checkpoint;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The saved tasks of one version of a run, in a folder that other versions may share. The
 * fingerprint identifies the version. It must cover all that a task depends on, other than its
 * series (such as the analysis) and its number.
 */
public record Checkpoints(Path folder, Fingerprint fingerprint) {
  static final String SUFFIX = ".checkpoint";

  private static final int DIGITS = 12;
  private static final Pattern OWN_FILE =
      Pattern.compile("([0-9a-f]{" + DIGITS + "}-){2}[0-9a-f-]{36}" + Pattern.quote(SUFFIX));

  /**
   * Recent versions are kept, so that trying a change and undoing it does not discard their work.
   */
  private static final int OTHER_VERSIONS_KEPT = 2;

  /** The journal of the series that these texts identify. */
  public CheckpointJournal journal(List<String> series) {
    String key = fingerprint.with("series", series).digest();
    return new CheckpointJournal(
        folder, version() + "-" + key.substring(0, DIGITS) + "-", key, Optional.empty());
  }

  private String version() {
    return fingerprint.digest().substring(0, DIGITS);
  }

  /**
   * Removes the work of all other versions but the latest two. A file that is already gone, or that
   * another process holds, is no reason to fail a finished run.
   */
  public void prune() throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    Map<Path, Long> written;
    try (Stream<Path> files = Files.list(folder)) {
      written =
          files
              .filter(file -> OWN_FILE.matcher(String.valueOf(file.getFileName())).matches())
              .filter(file -> !versionOf(file).equals(version()))
              .collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
    }
    List<String> kept =
        written.entrySet().stream()
            .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
            .map(entry -> versionOf(entry.getKey()))
            .distinct()
            .limit(OTHER_VERSIONS_KEPT)
            .toList();
    written.keySet().stream()
        .filter(file -> !kept.contains(versionOf(file)))
        .map(Path::toFile)
        .forEach(File::delete);
  }

  private static String versionOf(Path file) {
    return String.valueOf(file.getFileName()).substring(0, DIGITS);
  }
}
