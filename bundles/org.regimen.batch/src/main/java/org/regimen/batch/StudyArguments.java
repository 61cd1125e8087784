package org.regimen.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.regimen.engine.Request;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that choose the study file, its data file and the analyses to run. */
final class StudyArguments {
  @Parameters(paramLabel = "STUDY", description = "The study file.")
  private Path study = Path.of("");

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A data file to use in place of the study's.")
  private @Nullable Path data;

  @Option(
      names = "--only",
      paramLabel = "ANALYSIS",
      description = "Take this analysis alone. May be repeated.")
  private List<String> only = new ArrayList<>();

  Request request(OptionalInt replicates, OptionalLong seed) {
    return new Request(study, Optional.ofNullable(data), List.copyOf(only), replicates, seed);
  }
}
