package org.regimen.batch.shard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.regimen.batch.argument.DesignArguments;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.InputException;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.Checkpoints;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.report.store.CommandOutputFiles;
import org.regimen.report.text.TerminalText;
import org.regimen.simulation.Evaluation;
import org.regimen.simulation.Evaluator;
import org.regimen.simulation.SimulationExperiment;

/**
 * The work of {@code regimen evaluate}. Each task is one run of the study on a simulated cohort.
 */
public final class EvaluationWork implements ShardableWork {
  private static final String SUMMARY = "evaluation.txt";
  private static final String PERFORMANCE_FILE = "performance.csv";

  private final Terminal terminal;
  private final Evaluator evaluator;
  private final Evaluator.CheckedStudy checkedStudy;
  private final Checkpoints checkpoints;
  private final Path folder;
  private final int runs;
  private final String heading;

  private EvaluationWork(
      Installation installation,
      Terminal terminal,
      Evaluator evaluator,
      Evaluator.CheckedStudy checkedStudy,
      DesignArguments design,
      int runs)
      throws IOException {
    this.terminal = terminal;
    this.evaluator = evaluator;
    this.checkedStudy = checkedStudy;
    this.runs = runs;
    folder = design.out();
    heading =
        "Regimen %s: evaluate %s --runs %s\n"
            .formatted(installation.version(), design.asCommandLine(), runs);
    checkpoints =
        evaluator.checkpoints(
            checkedStudy,
            folder.resolve(CHECKPOINTS),
            installation
                .codeFingerprint(checkedStudy.plan(), Evaluator.class)
                .with("design", List.of(design.asCommandLine())));
  }

  /**
   * Checks the experiment's study and returns the work. If the study has errors, this prints them
   * and returns empty.
   */
  public static Optional<ShardableWork> open(
      Installation installation,
      Terminal terminal,
      SimulationExperiment experiment,
      DesignArguments design)
      throws IOException {
    new CommandOutputFiles(design.out(), "evaluate")
        .requireWritable(
            List.of(
                SUMMARY,
                PERFORMANCE_FILE,
                "runs.csv",
                "disagreements.csv",
                "problems.csv",
                "unmatched.csv"));
    Evaluator evaluator =
        new Evaluator(experiment, installation.estimators(), installation.readers());
    Optional<ShardableWork> work = Optional.empty();
    try {
      Evaluator.CheckedStudy checkedStudy = evaluator.check();
      if (checkedStudy.plan().isRunnable()) {
        work =
            Optional.of(
                new EvaluationWork(
                    installation, terminal, evaluator, checkedStudy, design, experiment.runs()));
      } else {
        terminal.printErrors(checkedStudy.plan());
      }
      return work;
    } finally {
      if (work.isEmpty()) {
        evaluator.close();
      }
    }
  }

  @Override
  public Fingerprint fingerprint() {
    return checkpoints.fingerprint().with("number of runs", List.of(Integer.toString(runs)));
  }

  @Override
  public int taskCount() {
    return runs;
  }

  @Override
  public List<Integer> unsavedTasks() {
    return evaluator.unsavedRuns(checkpoints);
  }

  @Override
  public Path mainResultFile() {
    return folder.resolve(PERFORMANCE_FILE);
  }

  @Override
  public void run(Shard shard, int threads) {
    evaluator.run(checkedStudy, checkpoints, shard, threads, new RunCountMonitor());
  }

  @Override
  public void complete(int threads) throws IOException {
    Evaluation evaluation =
        evaluator.run(checkedStudy, checkpoints, threads, new RunCountMonitor());
    String summary =
        heading + EvaluationSummary.of(evaluation, checkedStudy.plan().analysisSummaries(), runs);
    terminal.out().print(summary);
    new CommandOutputFiles(folder, "evaluate")
        .write(
            Map.of(SUMMARY, summary + "\nThe study:\n\n" + checkedStudy.plan().text()),
            evaluation.tables());
    checkpoints.prune();
    terminal
        .out()
        .println("\nThe results are in " + TerminalText.withoutControls(folder.toString()));
    if (evaluation.crashes() > 0) {
      throw new EstimatorFailure(
          "An estimator's code crashed in %d of %d runs, which problems.csv lists."
              .formatted(evaluation.crashes(), runs));
    }
    if (evaluation.performance().stream().allMatch(measured -> measured.estimates() == 0)) {
      throw new InputException(
          folder.toString(),
          "No run gave an estimate that has a truth, so nothing was measured.",
          "See problems.csv and unmatched.csv.");
    }
  }

  @Override
  public void merge(int threads, Function<List<Integer>, RuntimeException> refusal)
      throws IOException {
    complete(threads);
  }

  @Override
  public void close() {
    evaluator.close();
  }

  /** Prints a line of progress each time another tenth of the runs is done. */
  private final class RunCountMonitor implements RunMonitor {
    private int reused;

    @Override
    public void reusing(String series, int saved, int total) {
      reused = saved;
      terminal.err().println("reusing " + saved + " of " + total + " runs from checkpoints");
    }

    @Override
    public void bootstrapping(String series, int done, int total) {
      if (done > reused && 10 * done / total > 10 * (done - 1) / total) {
        terminal.err().println("run " + done + "/" + total);
      }
    }
  }
}
