package org.regimen.batch.shard;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.regimen.batch.context.ConsoleProgress;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.engine.Engine;
import org.regimen.engine.ResumableRun;
import org.regimen.engine.RunResults;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.report.ResultFolder;
import org.regimen.report.store.Provenance;
import org.regimen.report.text.TerminalText;
import org.regimen.report.text.TextSummary;

/** The work of {@code regimen run}. Each task is one bootstrap replicate. */
public final class StudyWork implements ShardableWork {
  private final Installation installation;
  private final Terminal terminal;
  private final StudyPlan plan;
  private final Path folder;
  private final Instant started;
  private final ResumableRun run;

  /** Creates the work for a plan that has no errors. Nothing is written yet. */
  public StudyWork(
      Installation installation, Terminal terminal, StudyPlan plan, Path folder, Instant started)
      throws IOException {
    this.installation = installation;
    this.terminal = terminal;
    this.plan = plan;
    this.folder = folder;
    this.started = started;
    new ResultFolder(folder).requireWritable();
    // With no replicates there are no checkpoints, so the code needs no fingerprint.
    Fingerprint program =
        taskCount() == 0 ? Fingerprint.EMPTY : installation.codeFingerprint(plan, Engine.class);
    run = new ResumableRun(plan, folder.resolve(CHECKPOINTS), program);
  }

  @Override
  public Fingerprint fingerprint() {
    List<AnalysisSummary> analyses = plan.analysisSummaries();
    return run.checkpoints()
        .fingerprint()
        .with("choice of analyses", analyses.stream().map(AnalysisSummary::name).toList())
        .with(
            "number of replicates",
            analyses.stream().map(a -> Integer.toString(a.inference().replicates())).toList());
  }

  @Override
  public int taskCount() {
    return plan.analysisSummaries().stream()
        .mapToInt(a -> a.inference().replicates())
        .max()
        .orElse(0);
  }

  @Override
  public List<Integer> unsavedTasks() {
    return run.missingReplicates();
  }

  @Override
  public Path mainResultFile() {
    return folder.resolve("estimates.csv");
  }

  @Override
  public void run(Shard shard, int threads) {
    try (ConsoleProgress progress = new ConsoleProgress(terminal, System::nanoTime)) {
      run.run(shard, threads, progress);
      progress.requireNoCrash();
    }
  }

  @Override
  public void complete(int threads) throws IOException {
    write(progress -> run.run(threads, progress));
  }

  @Override
  public void merge(int threads, Function<List<Integer>, RuntimeException> refusal)
      throws IOException {
    write(progress -> run.merge(threads, progress, refusal));
  }

  private void write(Function<RunMonitor, RunResults> estimate) throws IOException {
    RunResults results;
    ConsoleProgress progress = new ConsoleProgress(terminal, System::nanoTime);
    try (progress) {
      results = estimate.apply(progress);
    }
    terminal.out().print(TextSummary.of(results));
    terminal.out().flush();
    ResultFolder target = new ResultFolder(folder);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> closeOnExit(target)));
    Path report =
        target.write(
            results, new Provenance(installation.version(), started, installation.bundles()));
    if (taskCount() > 0) {
      run.checkpoints().prune();
    }
    terminal
        .out()
        .println(
            "\nThe results are in "
                + TerminalText.withoutControls(folder + ", and the report is " + report));
    terminal.out().flush();
    progress.requireNoCrash();
  }

  /**
   * Runs as a shutdown hook, so that after Ctrl-C the folder holds either the earlier results or
   * the new ones, and never a mixture.
   */
  private void closeOnExit(ResultFolder target) {
    try {
      target.close();
    } catch (IOException e) {
      terminal
          .err()
          .println("A hidden folder of unfinished results was left behind: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    // It holds nothing open between calls.
  }
}
