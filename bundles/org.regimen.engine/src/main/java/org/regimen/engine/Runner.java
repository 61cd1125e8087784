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
import org.regimen.engine.study.AnalysisSpec;

/**
 * Runs a plan's analyses, and can be used only once. It computes every point estimate before any
 * bootstrap replicate, so that a fault shows early.
 */
final class Runner {
  private final Monitor monitor;
  private final Optional<Checkpoints> checkpoints;
  private final Workers workers;

  /** An analysis with its point estimate. */
  private record Fitted(
      Plan.Job job, Map<Integer, int[]> pools, Outline outline, Result point, Layout layout) {
    int replicates() {
      return outline.inference().replicates();
    }
  }

  Runner(Monitor monitor, int threads) {
    this(monitor, threads, Optional.empty());
  }

  Runner(Monitor monitor, int threads, Optional<Checkpoints> checkpoints) {
    this.monitor = monitor;
    this.checkpoints = checkpoints;
    workers = new Workers(threads, monitor::isCancelled);
  }

  List<AnalysisResults> run(List<Plan.Job> jobs) {
    try (workers) {
      return requireRoom(fit(jobs)).stream().map(this::complete).toList();
    }
  }

  /**
   * Computes and saves one shard's replicates. An analysis with none in the shard is not fitted.
   */
  void runShard(List<Plan.Job> jobs, Shard shard) {
    Predicate<Plan.Job> shared =
        job -> job.analysis().spec().inference().replicates() >= shard.index();
    try (workers) {
      for (Fitted fitted : fit(jobs.stream().filter(shared).toList())) {
        bootstrap(fitted, shard);
      }
    }
  }

  List<AnalysisResults> merge(
      List<Plan.Job> jobs, Function<List<Integer>, RuntimeException> refusal) {
    try (workers) {
      List<Fitted> all = requireRoom(fit(jobs));
      List<Integer> lacking =
          all.stream()
              .flatMap(f -> journal(f).orElseThrow().lacking(f.replicates()).stream())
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
  private static List<Fitted> requireRoom(List<Fitted> all) {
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

  private List<Fitted> fit(List<Plan.Job> jobs) {
    List<Fitted> fitted = new ArrayList<>();
    for (Plan.Job job : jobs) {
      PlannedAnalysis analysis = job.analysis();
      monitor.estimating(analysis.spec().name());
      fitted.add(
          workers.one(
              () -> {
                Map<Integer, int[]> pools =
                    EstimatorFailure.guard(analysis.spec(), () -> Resample.pools(job.strata()));
                Result point = estimate(job, pools, 0);
                Layout layout =
                    new Layout(point, analysis.reference().name(), analysis.reportTimes());
                return new Fitted(job, pools, Outline.of(analysis), point, layout);
              }));
    }
    return fitted;
  }

  private AnalysisResults complete(Fitted fitted) {
    List<Replicate> replicates = bootstrap(fitted, Shard.WHOLE);
    return workers.one(
        () ->
            AnalysisResults.of(
                fitted.outline(),
                fitted.point(),
                fitted.layout(),
                Bounds.Scale.of(fitted.job().analysis().cohort()),
                replicates));
  }

  private Optional<Journal> journal(Fitted fitted) {
    return checkpoints.map(
        saved ->
            ResumableRun.journal(saved, fitted.outline())
                .witnessing(fitted.layout().flatten(fitted.point())));
  }

  /** A shard's replicates, in order. */
  private List<Replicate> bootstrap(Fitted fitted, Shard shard) {
    List<Integer> numbers = shard.numbers(fitted.replicates());
    if (numbers.isEmpty()) {
      return List.of();
    }
    return new Series<>(
            fitted.outline().name(), Replicate::pack, Replicate::unpack, Replicate::crashed)
        .complete(numbers, number -> replicate(fitted, number), journal(fitted), workers, monitor);
  }

  private Replicate replicate(Fitted fitted, int number) {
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

  private Result estimate(Plan.Job job, Map<Integer, int[]> pools, int number) {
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
