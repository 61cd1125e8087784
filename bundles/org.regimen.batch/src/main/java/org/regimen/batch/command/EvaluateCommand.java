package org.regimen.batch.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.regimen.batch.argument.DesignArguments;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.batch.shard.EvaluationWork;
import org.regimen.batch.shard.ShardableWork;
import org.regimen.simulation.SimulationExperiment;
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
public final class EvaluateCommand extends ShardableCommand {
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

  public EvaluateCommand(Installation installation, Terminal terminal) {
    super(installation, terminal);
  }

  @Override
  public Path folder() {
    return arguments.out();
  }

  @Override
  public List<String> commandLine(UnaryOperator<Path> where) {
    SimulationExperiment experiment = experiment();
    List<String> words =
        new ArrayList<>(List.of(("evaluate " + arguments.asCommandLine()).split(" ", -1)));
    words.add("--runs=" + experiment.runs());
    experiment.study().ifPresent(file -> words.add("--study=" + where.apply(file)));
    experiment.only().forEach(analysis -> words.add("--only=" + analysis));
    experiment.replicates().ifPresent(number -> words.add("--replicates=" + number));
    return words;
  }

  @Override
  Optional<ShardableWork> openWork() throws IOException {
    return EvaluationWork.open(installation, terminal, experiment(), arguments);
  }

  private SimulationExperiment experiment() {
    return new SimulationExperiment(
        arguments.design(),
        arguments.subjects(),
        arguments.seed(),
        DesignArguments.requireInRange("--runs", runs, 2, MAX_RUNS),
        Optional.ofNullable(study),
        List.copyOf(only),
        replicates == null
            ? OptionalInt.empty()
            : OptionalInt.of(
                DesignArguments.requireInRange("--replicates", replicates, 0, MAX_RUNS)));
  }
}
