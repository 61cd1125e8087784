package org.regimen.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.engine.Engine;
import org.regimen.engine.Plan;
import org.regimen.engine.Request;
import org.regimen.engine.Results;
import org.regimen.report.Provenance;
import org.regimen.report.ResultFolder;
import org.regimen.report.Summary;
import org.regimen.report.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code regimen run}. */
@Command(name = "run", description = "Run a study's analyses and write their results.")
final class RunCommand implements Callable<Integer> {
  private static final int MAX_THREADS = 4096;

  private final Installation installation;
  private final Terminal terminal;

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

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for the bootstrap; by default one a core. Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  RunCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Request request = request();
    Engine engine = installation.engine();
    Plan plan = engine.check(request);
    if (!plan.isRunnable()) {
      terminal.printErrors(plan);
      return RegimenCommand.BAD_INPUT;
    }
    Path path = out == null ? ResultFolder.beside(request.study()) : out;
    ResultFolder folder = new ResultFolder(path);
    folder.requireWritable();
    Results results;
    try (Progress progress = new Progress(terminal, System::nanoTime)) {
      results = engine.run(plan, threads, progress);
    }
    terminal.out().print(Summary.of(results));
    terminal.out().flush();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> closeOnExit(folder)));
    Path report =
        folder.write(
            results, new Provenance(installation.version(), started, installation.bundles()));
    terminal
        .out()
        .println("\nThe results are in " + Text.plain(path + ", and the report is " + report));
    return RegimenCommand.DONE;
  }

  private Request request() {
    if (replicates != null && replicates < 0) {
      throw new InputException(
          "--replicates",
          "The number of replicates cannot be negative.",
          "Give 0 for no bootstrap.");
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException(
          "--threads",
          "The number of threads cannot be " + threads + ".",
          "Give a number from 1 to " + MAX_THREADS + ".");
    }
    return study.request(
        replicates == null ? OptionalInt.empty() : OptionalInt.of(replicates),
        seed == null ? OptionalLong.empty() : OptionalLong.of(seed));
  }

  /** After Ctrl-C the folder holds the earlier results or the new ones, never a part of each. */
  private void closeOnExit(ResultFolder folder) {
    try {
      folder.close();
    } catch (IOException e) {
      terminal
          .err()
          .println("A hidden folder of unfinished results was left behind: " + e.getMessage());
    }
  }
}
