package org.regimen.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.CheckpointJournal;
import org.regimen.engine.checkpoint.Checkpoints;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.checkpoint.ReplicateCountStripper;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;

/** A run of a plan that saves each replicate, and computes only those that are not saved. */
public final class ResumableRun {
  private final StudyPlan plan;
  private final Checkpoints checkpoints;

  /**
   * A run of a plan that has no errors.
   *
   * @param program the fingerprint of the code; the study, its data and the seed are added to it
   */
  public ResumableRun(StudyPlan plan, Path folder, Fingerprint program) {
    if (!plan.isRunnable()) {
      throw new IllegalArgumentException("The plan has errors");
    }
    this.plan = plan;
    checkpoints =
        new Checkpoints(
            folder,
            program
                .withStudy(plan, ReplicateCountStripper.removedFrom(plan.text()))
                .with("seed", plan.request().seed().stream().mapToObj(Long::toString).toList()));
  }

  /** Where the replicates are saved. */
  public Checkpoints checkpoints() {
    return checkpoints;
  }

  /** Runs the plan. The results equal those of {@link Engine#run}. */
  public RunResults run(int threads, RunMonitor monitor) {
    return new RunResults(plan, runner(threads, monitor).run(plan.preparedAnalyses()));
  }

  /** Computes and saves one share of the replicates. */
  public void run(Shard shard, int threads, RunMonitor monitor) {
    runner(threads, monitor).runShard(plan.preparedAnalyses(), shard);
  }

  /**
   * Builds the results from saved replicates alone.
   *
   * @param refusal makes the exception to throw from the numbers of the missing replicates. If the
   *     point estimates have changed, the saved replicates count as missing even though {@link
   *     #missingReplicates} lists none.
   */
  public RunResults merge(
      int threads, RunMonitor monitor, Function<List<Integer>, RuntimeException> refusal) {
    return new RunResults(plan, runner(threads, monitor).merge(plan.preparedAnalyses(), refusal));
  }

  /** The numbers of the replicates that some analysis has not saved. Nothing is fitted. */
  public List<Integer> missingReplicates() {
    return plan.analysisSummaries().stream()
        .flatMap(
            summary ->
                journal(checkpoints, summary)
                    .missingTasks(summary.inference().replicates())
                    .stream())
        .distinct()
        .toList();
  }

  private AnalysisRunner runner(int threads, RunMonitor monitor) {
    return new AnalysisRunner(monitor, threads, Optional.of(checkpoints));
  }

  static CheckpointJournal journal(Checkpoints checkpoints, AnalysisSummary analysis) {
    return checkpoints.journal(
        List.of(
            analysis.name(),
            analysis.estimator(),
            Long.toString(analysis.inference().seed()),
            analysis.subjects() + " " + analysis.rows() + " " + analysis.events()));
  }
}
