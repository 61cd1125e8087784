package org.regimen.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.report.Text;
import org.regimen.simulation.Evaluation;
import org.regimen.simulation.Evaluator;
import org.regimen.simulation.Experiment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code regimen evaluate}. */
@Command(
    name = "evaluate",
    description = "Run a study on many simulated cohorts, and measure its bias and coverage.")
final class EvaluateCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 100_000;
  private static final int MAX_THREADS = 4096;
  private static final String SUMMARY = "evaluation.txt";
  private static final List<String> FILES =
      List.of(SUMMARY, "performance.csv", "runs.csv", "problems.csv", "unmatched.csv");

  private final Installation installation;
  private final Terminal terminal;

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

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time; by default one a core. Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  EvaluateCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Experiment experiment = experiment();
    DesignArguments.inRange("--threads", threads, 1, MAX_THREADS);
    OwnFiles folder = new OwnFiles(arguments.out(), "evaluate");
    folder.requireWritable(FILES);
    try (Evaluator evaluator =
        new Evaluator(experiment, installation.estimators(), installation.readers())) {
      Evaluator.Pilot pilot = evaluator.check();
      if (!pilot.plan().isRunnable()) {
        terminal.printErrors(pilot.plan());
        return RegimenCommand.BAD_INPUT;
      }
      Evaluation evaluation = evaluator.run(pilot, threads, this::showProgress);
      String summary = heading() + EvaluationSummary.of(evaluation, pilot.plan().outlines(), runs);
      terminal.out().print(summary);
      folder.write(
          Map.of(SUMMARY, summary + "\nThe study:\n\n" + pilot.plan().text()), evaluation.tables());
      terminal.out().println("\nThe results are in " + Text.plain(arguments.out().toString()));
      if (evaluation.performance().stream().allMatch(measured -> measured.estimates() == 0)) {
        throw new InputException(
            arguments.out().toString(),
            "No run gave an estimate that has a truth, so nothing was measured.",
            "See problems.csv and unmatched.csv.");
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return RegimenCommand.DONE;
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

  private String heading() {
    return "Regimen %s: evaluate %s --runs %s\n"
        .formatted(installation.version(), arguments.spelled(), runs);
  }

  /** A line for each tenth of the runs. */
  private void showProgress(int done) {
    if (10 * done / runs > 10 * (done - 1) / runs) {
      terminal.err().println("run " + done + "/" + runs);
    }
  }
}
