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
import org.regimen.authoring.AtomicFile;
import org.regimen.authoring.FileNames;
import org.regimen.data.InputException;

/**
 * A first study for a data file.
 *
 * @param methods each that was asked for, in order
 */
public record Draft(String text, List<Method> methods) {
  /** The resamples of a first study: enough to see an interval, and quick. */
  public static final int REPLICATES = 200;

  /** An estimator, with the error that kept it out of the study if one did. */
  public record Method(String id, Optional<Finding> failure) {}

  /** Whether any method runs. */
  public boolean runs() {
    return methods.stream().anyMatch(method -> method.failure().isEmpty());
  }

  /** Saves it, but never over another file. */
  public void saveAs(Path study) throws IOException {
    requireFree(study);
    Files.createDirectories(requireNonNull(study.toAbsolutePath().getParent()));
    AtomicFile.write(study, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Throws if a new study could not go to a path. */
  public static void requireFree(Path study) {
    requireFree(study, "Choose another name for the new study.");
  }

  /** The same, with what the user can do about it. */
  public static void requireFree(Path study, String remedy) {
    if (Files.exists(study, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(study.toString(), "This file exists already.", remedy);
    }
  }

  /** A free name beside a data file: study.yaml, or else study-2.yaml and so on. */
  public static Path beside(Path data) {
    return FileNames.free("-", suffix -> data.resolveSibling("study" + suffix + ".yaml"));
  }
}
