package org.regimen.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.Outline;
import org.regimen.engine.Plan;
import org.regimen.engine.Request;

/** Repeats the simulation of a cohort and the running of a study on it. */
public final class Evaluator implements AutoCloseable {
  /** A small cohort may be unfit by chance; a study that fails on this many is at fault itself. */
  private static final int TRIES = 10;

  private static final long STACK_BYTES = 8L << 20;

  private final Experiment experiment;
  private final List<Estimator> estimators;
  private final List<TableReader> readers;
  private final Scratch scratch;
  private final Path study;

  /** An evaluator, which holds temporary files until it is closed. */
  public Evaluator(Experiment experiment, List<Estimator> estimators, List<TableReader> readers)
      throws IOException {
    this.experiment = experiment;
    this.estimators = estimators;
    this.readers = readers;
    scratch = new Scratch();
    study =
        experiment
            .study()
            .orElseGet(() -> scratch.write("study.yaml", experiment.design().study()));
  }

  /** A study as checked on one cohort, and what each of its analyses asks, in their order. */
  public static final class Pilot {
    private final Plan plan;
    private final List<Function<Truth, Question>> questions;

    private Pilot(Plan plan, List<Function<Truth, Question>> questions) {
      this.plan = plan;
      this.questions = List.copyOf(questions);
    }

    /** The plan, with its errors if the study cannot be run. */
    public Plan plan() {
      return plan;
    }
  }

  /**
   * Checks the study on the first cohort that it fits.
   *
   * @throws InputException if it is about other data than the design's
   */
  public Pilot check() {
    Pilot pilot = check(1);
    for (int run = 2;
        run <= Math.min(TRIES, experiment.runs()) && !pilot.plan.isRunnable();
        run++) {
      pilot = check(run);
    }
    if (pilot.plan.isRunnable()) {
      DataRoles.requireSame(pilot.plan.text(), experiment.design().study(), study.toString());
    }
    return pilot;
  }

  private Pilot check(int run) {
    List<Function<Truth, Question>> questions = new ArrayList<>();
    BiConsumer<Estimator, Analysis> listener =
        (estimator, analysis) -> questions.add(truth -> Question.of(estimator, analysis, truth));
    Engine engine =
        new Engine(
            estimators.stream().<Estimator>map(e -> new Witness(e, listener)).toList(), readers);
    return onCohort(
        run, data -> new Pilot(engine.check(request(run, data, experiment.only())), questions));
  }

  /**
   * Does every run of a study that has no errors. The results do not depend on the threads.
   *
   * @param done told the number of runs finished, after each
   */
  public Evaluation run(Pilot pilot, int threads, IntConsumer done) {
    List<String> analyses = pilot.plan.outlines().stream().map(Outline::name).toList();
    if (!pilot.plan.isRunnable() || analyses.size() != pilot.questions.size()) {
      throw new IllegalArgumentException("The plan has errors");
    }
    Truth truth = experiment.design().truth();
    Map<String, Question> questions = new LinkedHashMap<>();
    IntStream.range(0, analyses.size())
        .forEach(k -> questions.put(analyses.get(k), pilot.questions.get(k).apply(truth)));
    Engine engine = new Engine(estimators, readers);
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, work -> new Thread(null, work, "run", STACK_BYTES));
    try {
      List<Future<Repetition>> pending =
          IntStream.rangeClosed(1, experiment.runs())
              .mapToObj(run -> pool.submit(() -> repeat(run, analyses, engine)))
              .toList();
      List<Repetition> repetitions = new ArrayList<>();
      for (Future<Repetition> next : pending) {
        repetitions.add(next.get());
        done.accept(repetitions.size());
      }
      return new Evaluation(experiment, questions, repetitions);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The evaluation was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private Repetition repeat(int run, List<String> analyses, Engine engine) {
    return onCohort(
        run, data -> Repetition.of(run, analyses, engine, only -> request(run, data, only)));
  }

  private <T> T onCohort(int run, Function<Path, T> work) {
    String cohort = experiment.design().cohort(experiment.subjects(), experiment.seedOf(run));
    Path data = scratch.write("cohort-" + run + ".csv", cohort);
    try {
      return work.apply(data);
    } finally {
      scratch.delete(data);
    }
  }

  /** Each run's analyses get its seed: with one for all, their Monte Carlo error would be bias. */
  private Request request(int run, Path data, List<String> only) {
    return new Request(
        study,
        Optional.of(data),
        only,
        experiment.replicates(),
        OptionalLong.of(experiment.seedOf(run)));
  }

  @Override
  public void close() {
    scratch.close();
  }
}
