package org.regimen.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.regimen.simulation.Experiment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code regimen evaluate}: runs a study on many simulated cohorts, and measures its bias and
 * coverage.
 */
@Command(
    name = "evaluate",
    description = "Run a study on many simulated cohorts, and measure its bias and coverage.")
final class EvaluateCommand extends SharedCommand {
  private static final int MAX_RUNS = 100_000;

  @Mixin private DesignArguments arguments = new DesignArguments();

  @Option(
      names = "--runs",
      paramLabel = "N",
      required = true,
      description = "The number of cohorts.")
  private int runs;

  @Option(
      names = "--study",
      paramLabel = "FILE",
      description = "A study to run in place of the design's own. Its data file is not read.")
  private @Nullable Path study;

  @Option(
      names = "--only",
      paramLabel = "ANALYSIS",
      description = "Evaluate this analysis alone. May be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Bootstrap replicates in each run, for every analysis.")
  private @Nullable Integer replicates;

  EvaluateCommand(Installation installation, Terminal terminal) {
    super(installation, terminal);
  }

  @Override
  Path folder() {
    return arguments.out();
  }

  @Override
  List<String> words(UnaryOperator<Path> where) {
    Experiment experiment = experiment();
    List<String> words =
        new ArrayList<>(List.of(("evaluate " + arguments.spelled()).split(" ", -1)));
    words.add("--runs=" + experiment.runs());
    experiment.study().ifPresent(file -> words.add("--study=" + where.apply(file)));
    experiment.only().forEach(analysis -> words.add("--only=" + analysis));
    experiment.replicates().ifPresent(number -> words.add("--replicates=" + number));
    return words;
  }

  @Override
  Optional<Work> open() throws IOException {
    return EvaluationWork.open(installation, terminal, experiment(), arguments);
  }

  private Experiment experiment() {
    return new Experiment(
        arguments.design(),
        arguments.subjects(),
        arguments.seed(),
        DesignArguments.inRange("--runs", runs, 2, MAX_RUNS),
        Optional.ofNullable(study),
        List.copyOf(only),
        replicates == null
            ? OptionalInt.empty()
            : OptionalInt.of(DesignArguments.inRange("--replicates", replicates, 0, MAX_RUNS)));
  }
}
