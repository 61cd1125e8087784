package org.regimen.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.regimen.engine.Engine;
import org.regimen.engine.Fingerprint;
import org.regimen.engine.Monitor;
import org.regimen.engine.Outline;
import org.regimen.engine.Plan;
import org.regimen.engine.Results;
import org.regimen.engine.ResumableRun;
import org.regimen.engine.Shard;
import org.regimen.report.Provenance;
import org.regimen.report.ResultFolder;
import org.regimen.report.Summary;
import org.regimen.report.Text;

/** The work of {@code regimen run}. Each task is one bootstrap replicate. */
final class StudyWork implements Work {
  private final Installation installation;
  private final Terminal terminal;
  private final Plan plan;
  private final Path folder;
  private final Instant started;
  private final ResumableRun run;

  /** Creates the work for a plan that has no errors. Nothing is written yet. */
  StudyWork(Installation installation, Terminal terminal, Plan plan, Path folder, Instant started)
      throws IOException {
    this.installation = installation;
    this.terminal = terminal;
    this.plan = plan;
    this.folder = folder;
    this.started = started;
    new ResultFolder(folder).requireWritable();
    // With no replicates there are no checkpoints, so the code needs no fingerprint.
    Fingerprint program = tasks() == 0 ? Fingerprint.EMPTY : installation.code(plan, Engine.class);
    run = new ResumableRun(plan, folder.resolve(CHECKPOINTS), program);
  }

  @Override
  public Fingerprint fingerprint() {
    List<Outline> analyses = plan.outlines();
    return run.checkpoints()
        .fingerprint()
        .with("choice of analyses", analyses.stream().map(Outline::name).toList())
        .with(
            "number of replicates",
            analyses.stream().map(a -> Integer.toString(a.inference().replicates())).toList());
  }

  @Override
  public int tasks() {
    return plan.outlines().stream().mapToInt(a -> a.inference().replicates()).max().orElse(0);
  }

  @Override
  public List<Integer> lacking() {
    return run.lacking();
  }

  @Override
  public Path answer() {
    return folder.resolve("estimates.csv");
  }

  @Override
  public void run(Shard shard, int threads) {
    try (Progress progress = new Progress(terminal, System::nanoTime)) {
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

  private void write(Function<Monitor, Results> estimate) throws IOException {
    Results results;
    Progress progress = new Progress(terminal, System::nanoTime);
    try (progress) {
      results = estimate.apply(progress);
    }
    terminal.out().print(Summary.of(results));
    terminal.out().flush();
    ResultFolder target = new ResultFolder(folder);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> closeOnExit(target)));
    Path report =
        target.write(
            results, new Provenance(installation.version(), started, installation.bundles()));
    if (tasks() > 0) {
      run.checkpoints().prune();
    }
    terminal
        .out()
        .println("\nThe results are in " + Text.plain(folder + ", and the report is " + report));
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
