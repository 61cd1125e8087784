package org.regimen.authoring.draft;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Finding;
import org.regimen.authoring.FileNames;
import org.regimen.data.InputException;
import org.regimen.data.file.AtomicFile;

/**
 * The text of a study that was generated from a data file and is not yet saved.
 *
 * @param methods the estimators that were requested, in order, each with any error from trying it
 */
public record StudyDraft(String text, List<MethodAttempt> methods) {
  /** The default number of bootstrap replicates: enough to show an interval, and quick to run. */
  public static final int REPLICATES = 200;

  /** A requested estimator, and the first error that trying it gave, if there was one. */
  public record MethodAttempt(String id, Optional<Finding> failure) {}

  /** Whether any method runs. */
  public boolean anyMethodRuns() {
    return methods.stream().anyMatch(method -> method.failure().isEmpty());
  }

  /** Saves the study as a new file. An existing file is refused. */
  public void saveAs(Path study) throws IOException {
    requireAbsent(study);
    Files.createDirectories(requireNonNull(study.toAbsolutePath().getParent()));
    AtomicFile.write(study, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Throws an {@link InputException} if something already exists at the path. */
  public static void requireAbsent(Path study) {
    requireAbsent(study, "Choose another name for the new study.");
  }

  /** As {@link #requireAbsent(Path)}, with the given remedy in the message. */
  public static void requireAbsent(Path study, String remedy) {
    if (Files.exists(study, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(study.toString(), "This file exists already.", remedy);
    }
  }

  /** An unused path in the data file's folder: study.yaml, or else study-2.yaml and so on. */
  public static Path unusedPathBeside(Path data) {
    return FileNames.firstUnused("-", suffix -> data.resolveSibling("study" + suffix + ".yaml"));
  }
}
