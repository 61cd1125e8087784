package org.regimen.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * A study to check or run, and what the command line changes in it.
 *
 * @param data a file to use in place of the study's
 * @param only the analyses to run; all if it is empty
 */
public record RunRequest(
    Path study, Optional<Path> data, List<String> only, OptionalInt replicates, OptionalLong seed) {

  /** A study as it is written. */
  public static RunRequest of(Path study) {
    return new RunRequest(
        study, Optional.empty(), List.of(), OptionalInt.empty(), OptionalLong.empty());
  }
}
