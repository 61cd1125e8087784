package org.regimen.batch.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.regimen.batch.argument.StudyArguments;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.batch.shard.ShardableWork;
import org.regimen.batch.shard.StudyWork;
import org.regimen.data.InputException;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.report.ResultFolder;
import org.regimen.study.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code regimen run}: runs a study's analyses and writes their results. */
@Command(name = "run", description = "Run a study's analyses and write their results.")
public final class RunCommand extends ShardableCommand {

  @Mixin private StudyArguments study = new StudyArguments();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. By default, study-results beside study.yaml.")
  private @Nullable Path out;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Bootstrap replicates, for every analysis.")
  private @Nullable Integer replicates;

  @Option(names = "--seed", paramLabel = "N", description = "The seed, for every analysis.")
  private @Nullable Long seed;

  public RunCommand(Installation installation, Terminal terminal) {
    super(installation, terminal);
  }

  @Override
  public Path folder() {
    return out == null ? ResultFolder.beside(request().study()) : out;
  }

  @Override
  public List<String> commandLine(UnaryOperator<Path> where) {
    RunRequest request = request();
    List<String> words = new ArrayList<>(List.of("run", where.apply(request.study()).toString()));
    request.data().ifPresent(file -> words.add("--data=" + where.apply(file)));
    request.only().forEach(analysis -> words.add("--only=" + analysis));
    request.replicates().ifPresent(number -> words.add("--replicates=" + number));
    request.seed().ifPresent(number -> words.add("--seed=" + number));
    return words;
  }

  @Override
  Optional<ShardableWork> openWork() throws IOException {
    Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    StudyPlan plan = installation.engine().check(request());
    if (!plan.isRunnable()) {
      terminal.printErrors(plan);
      return Optional.empty();
    }
    return Optional.of(new StudyWork(installation, terminal, plan, folder(), started));
  }

  private RunRequest request() {
    if (replicates != null && replicates < 0) {
      throw new InputException(
          "--replicates",
          "The number of replicates cannot be negative.",
          "Give 0 for no bootstrap.");
    }
    return study.request(
        replicates == null ? OptionalInt.empty() : OptionalInt.of(replicates),
        seed == null ? OptionalLong.empty() : OptionalLong.of(seed));
  }
}
