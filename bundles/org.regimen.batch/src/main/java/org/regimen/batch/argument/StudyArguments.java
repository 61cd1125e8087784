package org.regimen.batch.argument;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.regimen.study.RunRequest;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that choose the study file, its data file and the analyses to run. */
public final class StudyArguments {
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

  public RunRequest request(OptionalInt replicates, OptionalLong seed) {
    return new RunRequest(study, Optional.ofNullable(data), List.copyOf(only), replicates, seed);
  }
}
