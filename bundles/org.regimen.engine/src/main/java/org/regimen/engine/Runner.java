package org.regimen.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.regimen.api.Finding;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.engine.study.AnalysisSpec;

/**
 * Estimates a plan's analyses: every point estimate first, so that a fault shows early, then the
 * replicates.
 */
final class Runner {
  private static final long STACK_BYTES = 8L << 20;

  private final Monitor monitor;
  private final int threads;
  private final AtomicBoolean abandoned = new AtomicBoolean();

  Runner(Monitor monitor, int threads) {
    this.monitor = monitor;
    this.threads = threads;
  }

  List<AnalysisResults> run(List<Plan.Job> jobs) {
    List<Result> points = new ArrayList<>();
    for (Plan.Job job : jobs) {
      monitor.estimating(job.analysis().spec().name());
      points.add(estimate(job, 0));
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads, work -> new Thread(null, work, "bootstrap", STACK_BYTES));
    try {
      return IntStream.range(0, jobs.size())
          .mapToObj(j -> bootstrap(jobs.get(j), points.get(j), pool))
          .toList();
    } finally {
      abandoned.set(true);
      pool.shutdownNow();
    }
  }

  private AnalysisResults bootstrap(Plan.Job job, Result point, ExecutorService pool) {
    PlannedAnalysis analysis = job.analysis();
    Layout layout = new Layout(point, analysis.reference().name(), analysis.reportTimes());
    int total = analysis.spec().inference().replicates();
    Deque<Future<Replicate>> running = new ArrayDeque<>();
    List<Replicate> replicates = new ArrayList<>();
    int submitted = 0;
    while (replicates.size() < total) {
      monitor.bootstrapping(analysis.spec().name(), replicates.size(), total);
      while (submitted < total && running.size() < 8 * threads) {
        int number = ++submitted;
        running.add(pool.submit(() -> replicate(job, layout, number)));
      }
      replicates.add(await(running.remove()));
    }
    if (total > 0) {
      monitor.bootstrapping(analysis.spec().name(), total, total);
    }
    return AnalysisResults.of(Outline.of(analysis), point, layout, replicates);
  }

  private Replicate replicate(Plan.Job job, Layout layout, int number) {
    try {
      Result result = estimate(job, number);
      return new Replicate(layout.flatten(result), result.findings(), "");
    } catch (InputException fault) {
      return Replicate.failed(fault.what());
    } catch (EstimatorFailure failure) {
      return Replicate.failed(failure.getMessage() + ".");
    }
  }

  private Result estimate(Plan.Job job, int number) {
    AnalysisSpec spec = job.analysis().spec();

    Result result =
        EstimatorFailure.guard(
            spec,
            () -> {
              int[] strata = job.strata();
              Sample sample =
                  Resample.draw(
                      spec.inference().seed(),
                      number,
                      strata,
                      () -> abandoned.get() || monitor.isCancelled());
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

  private static Replicate await(Future<Replicate> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }
}
