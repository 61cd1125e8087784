package org.regimen.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.regimen.api.Finding;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.engine.bootstrap.Replicate;
import org.regimen.engine.bootstrap.Resample;
import org.regimen.engine.bootstrap.ResumableTasks;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.bootstrap.WorkerPool;
import org.regimen.engine.checkpoint.CheckpointJournal;
import org.regimen.engine.checkpoint.Checkpoints;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimandBounds;
import org.regimen.engine.inference.EstimateIndex;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.engine.plan.PlannedAnalysis;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.AnalysisSpec;

/**
 * Runs a plan's analyses, and can be used only once. It computes every point estimate before any
 * bootstrap replicate, so that a fault shows early.
 */
final class AnalysisRunner {
  private final RunMonitor monitor;
  private final Optional<Checkpoints> checkpoints;
  private final WorkerPool workers;

  /** An analysis with its point estimate. */
  private record FittedAnalysis(
      StudyPlan.PreparedAnalysis job,
      Map<Integer, int[]> pools,
      AnalysisSummary outline,
      Result point,
      EstimateIndex layout) {
    int replicates() {
      return outline.inference().replicates();
    }
  }

  AnalysisRunner(RunMonitor monitor, int threads) {
    this(monitor, threads, Optional.empty());
  }

  AnalysisRunner(RunMonitor monitor, int threads, Optional<Checkpoints> checkpoints) {
    this.monitor = monitor;
    this.checkpoints = checkpoints;
    workers = new WorkerPool(threads, monitor::isCancelled);
  }

  List<AnalysisResults> run(List<StudyPlan.PreparedAnalysis> jobs) {
    try (workers) {
      return requireMemory(fit(jobs)).stream().map(this::complete).toList();
    }
  }

  /**
   * Computes and saves one shard's replicates. An analysis with none in the shard is not fitted.
   */
  void runShard(List<StudyPlan.PreparedAnalysis> jobs, Shard shard) {
    Predicate<StudyPlan.PreparedAnalysis> shared =
        job -> job.analysis().spec().inference().replicates() >= shard.index();
    try (workers) {
      for (FittedAnalysis fitted : fit(jobs.stream().filter(shared).toList())) {
        bootstrap(fitted, shard);
      }
    }
  }

  List<AnalysisResults> merge(
      List<StudyPlan.PreparedAnalysis> jobs, Function<List<Integer>, RuntimeException> refusal) {
    try (workers) {
      List<FittedAnalysis> all = requireMemory(fit(jobs));
      List<Integer> lacking =
          all.stream()
              .flatMap(f -> journal(f).orElseThrow().missingTasks(f.replicates()).stream())
              .toList();
      if (!lacking.isEmpty()) {
        throw refusal.apply(lacking);
      }
      return all.stream().map(this::complete).toList();
    }
  }

  /**
   * Throws if the replicates would not fit in the heap, where all stay until the results are
   * written.
   */
  private static List<FittedAnalysis> requireMemory(List<FittedAnalysis> all) {
    double bytes =
        all.stream()
            .mapToDouble(
                fitted ->
                    (double) fitted.replicates()
                        * Double.BYTES
                        * fitted.layout().flatten(fitted.point()).length)
            .sum();
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "bootstrap.replicates",
          "So many replicates need over %d MiB of memory, and Regimen has %d MiB."
              .formatted((long) bytes >> 20, heap >> 20),
          "Ask for fewer: 500 to 2000 are enough for intervals. Or give Regimen more memory.");
    }
    return all;
  }

  private List<FittedAnalysis> fit(List<StudyPlan.PreparedAnalysis> jobs) {
    List<FittedAnalysis> fitted = new ArrayList<>();
    for (StudyPlan.PreparedAnalysis job : jobs) {
      PlannedAnalysis analysis = job.analysis();
      monitor.estimating(analysis.spec().name());
      fitted.add(
          workers.runOne(
              () -> {
                Map<Integer, int[]> pools =
                    EstimatorFailure.guard(
                        analysis.spec(), () -> Resample.subjectsByStratum(job.strata()));
                Result point = estimate(job, pools, 0);
                EstimateIndex layout =
                    new EstimateIndex(point, analysis.reference().name(), analysis.reportTimes());
                return new FittedAnalysis(job, pools, AnalysisSummary.of(analysis), point, layout);
              }));
    }
    return fitted;
  }

  private AnalysisResults complete(FittedAnalysis fitted) {
    List<Replicate> replicates = bootstrap(fitted, Shard.WHOLE);
    return workers.runOne(
        () ->
            AnalysisResults.of(
                fitted.outline(),
                fitted.point(),
                fitted.layout(),
                EstimandBounds.OutcomeScale.of(fitted.job().analysis().cohort()),
                replicates));
  }

  private Optional<CheckpointJournal> journal(FittedAnalysis fitted) {
    return checkpoints.map(
        saved ->
            ResumableRun.journal(saved, fitted.outline())
                .withCheckValues(fitted.layout().flatten(fitted.point())));
  }

  /** A shard's replicates, in order. */
  private List<Replicate> bootstrap(FittedAnalysis fitted, Shard shard) {
    List<Integer> numbers = shard.numbers(fitted.replicates());
    if (numbers.isEmpty()) {
      return List.of();
    }
    return new ResumableTasks<>(
            fitted.outline().name(), Replicate::pack, Replicate::unpack, Replicate::crashed)
        .complete(numbers, number -> replicate(fitted, number), journal(fitted), workers, monitor);
  }

  private Replicate replicate(FittedAnalysis fitted, int number) {
    try {
      Result result = estimate(fitted.job(), fitted.pools(), number);
      return new Replicate(fitted.layout().flatten(result), result.findings(), "", false);
    } catch (InputException fault) {
      return Replicate.failed(fault.what(), false);
    } catch (EstimatorFailure failure) {
      monitor.crashed(failure);
      return Replicate.failed(failure.getMessage() + ".", true);
    }
  }

  private Result estimate(StudyPlan.PreparedAnalysis job, Map<Integer, int[]> pools, int number) {
    AnalysisSpec spec = job.analysis().spec();
    Result result =
        EstimatorFailure.guard(
            spec,
            () -> {
              Sample sample =
                  Resample.draw(spec.inference().seed(), number, pools, workers::isStopped);
              sample.checkCancelled();
              return job.prepared().estimate(sample);
            });
    for (Finding finding : result.findings()) {
      if (finding.severity() == Finding.Severity.ERROR) {
        throw new InputException(finding.where(), finding.what(), finding.remedy());
      }
    }
    return result;
  }
}
