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
      StudyPlan.PreparedAnalysis preparedAnalysis,
      Map<Integer, int[]> pools,
      AnalysisSummary summary,
      Result point,
      EstimateIndex estimateIndex) {
    int replicates() {
      return summary.inference().replicates();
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

  List<AnalysisResults> run(List<StudyPlan.PreparedAnalysis> preparedAnalyses) {
    try (workers) {
      return requireMemory(fit(preparedAnalyses)).stream().map(this::complete).toList();
    }
  }

  /**
   * Computes and saves one shard's replicates. An analysis with none in the shard is not fitted.
   */
  void runShard(List<StudyPlan.PreparedAnalysis> preparedAnalyses, Shard shard) {
    Predicate<StudyPlan.PreparedAnalysis> shared =
        preparedAnalysis ->
            preparedAnalysis.analysis().spec().inference().replicates() >= shard.index();
    try (workers) {
      for (FittedAnalysis fitted : fit(preparedAnalyses.stream().filter(shared).toList())) {
        bootstrap(fitted, shard);
      }
    }
  }

  List<AnalysisResults> merge(
      List<StudyPlan.PreparedAnalysis> preparedAnalyses,
      Function<List<Integer>, RuntimeException> refusal) {
    try (workers) {
      List<FittedAnalysis> all = requireMemory(fit(preparedAnalyses));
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
                        * fitted.estimateIndex().flatten(fitted.point()).length)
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

  private List<FittedAnalysis> fit(List<StudyPlan.PreparedAnalysis> preparedAnalyses) {
    List<FittedAnalysis> fitted = new ArrayList<>();
    for (StudyPlan.PreparedAnalysis preparedAnalysis : preparedAnalyses) {
      PlannedAnalysis analysis = preparedAnalysis.analysis();
      monitor.estimating(analysis.spec().name());
      fitted.add(
          workers.runOne(
              () -> {
                Map<Integer, int[]> pools =
                    EstimatorFailure.guard(
                        analysis.spec(),
                        () -> Resample.subjectsByStratum(preparedAnalysis.strata()));
                Result point = estimate(preparedAnalysis, pools, 0);
                EstimateIndex estimateIndex =
                    new EstimateIndex(point, analysis.reference().name(), analysis.reportTimes());
                return new FittedAnalysis(
                    preparedAnalysis, pools, AnalysisSummary.of(analysis), point, estimateIndex);
              }));
    }
    return fitted;
  }

  private AnalysisResults complete(FittedAnalysis fitted) {
    List<Replicate> replicates = bootstrap(fitted, Shard.WHOLE);
    return workers.runOne(
        () ->
            AnalysisResults.of(
                fitted.summary(),
                fitted.point(),
                fitted.estimateIndex(),
                EstimandBounds.OutcomeScale.of(fitted.preparedAnalysis().analysis().cohort()),
                replicates));
  }

  private Optional<CheckpointJournal> journal(FittedAnalysis fitted) {
    return checkpoints.map(
        saved ->
            ResumableRun.journal(saved, fitted.summary())
                .withCheckValues(fitted.estimateIndex().flatten(fitted.point())));
  }

  /** A shard's replicates, in order. */
  private List<Replicate> bootstrap(FittedAnalysis fitted, Shard shard) {
    List<Integer> numbers = shard.numbers(fitted.replicates());
    if (numbers.isEmpty()) {
      return List.of();
    }
    return new ResumableTasks<>(
            fitted.summary().name(), Replicate::pack, Replicate::unpack, Replicate::crashed)
        .complete(numbers, number -> replicate(fitted, number), journal(fitted), workers, monitor);
  }

  private Replicate replicate(FittedAnalysis fitted, int number) {
    try {
      Result result = estimate(fitted.preparedAnalysis(), fitted.pools(), number);
      return new Replicate(fitted.estimateIndex().flatten(result), result.findings(), "", false);
    } catch (InputException fault) {
      return Replicate.failed(fault.what(), false);
    } catch (EstimatorFailure failure) {
      monitor.crashed(failure);
      return Replicate.failed(failure.getMessage() + ".", true);
    }
  }

  private Result estimate(
      StudyPlan.PreparedAnalysis preparedAnalysis, Map<Integer, int[]> pools, int number) {
    AnalysisSpec spec = preparedAnalysis.analysis().spec();
    Result result =
        EstimatorFailure.guard(
            spec,
            () -> {
              Sample sample =
                  Resample.draw(spec.inference().seed(), number, pools, workers::isStopped);
              sample.checkCancelled();
              return preparedAnalysis.prepared().estimate(sample);
            });
    for (Finding finding : result.findings()) {
      if (finding.severity() == Finding.Severity.ERROR) {
        throw new InputException(finding.where(), finding.what(), finding.remedy());
      }
    }
    return result;
  }
}
