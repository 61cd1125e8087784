package org.regimen.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.data.InputException;
import org.regimen.data.TableReader;
import org.regimen.data.file.Checksum;
import org.regimen.engine.Checkpoints;
import org.regimen.engine.Engine;
import org.regimen.engine.Fingerprint;
import org.regimen.engine.Monitor;
import org.regimen.engine.Outline;
import org.regimen.engine.Plan;
import org.regimen.engine.Request;
import org.regimen.engine.Series;
import org.regimen.engine.Shard;
import org.regimen.engine.Workers;

/** Runs a simulation experiment: for each run it simulates a cohort and runs the study on it. */
public final class Evaluator implements AutoCloseable {
  /**
   * The most cohorts on which the study is checked. A small cohort may fail the checks by chance,
   * but a study that fails on this many is itself at fault.
   */
  private static final int TRIES = 10;

  private static final String SERIES = "runs";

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

  /**
   * A study that was checked on one simulated cohort, with the means to match each of its analyses
   * to the design's true values.
   */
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
   * Checks the study on the runs' cohorts in turn, until it has no errors or ten have been tried.
   *
   * @throws InputException if the study's data roles differ from the design's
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
   * Does and saves the runs that have no checkpoint, and evaluates all the runs. The study must
   * have no errors. The results do not depend on the threads. The monitor is told of runs as if
   * they were bootstrap replicates.
   */
  public Evaluation run(Pilot pilot, Checkpoints saved, int threads, Monitor monitor) {
    return judge(pilot, repeat(pilot, saved, Shard.WHOLE, threads, monitor));
  }

  /** Does and saves the runs of one shard. */
  public void run(Pilot pilot, Checkpoints saved, Shard shard, int threads, Monitor monitor) {
    repeat(pilot, saved, shard, threads, monitor);
  }

  /**
   * The checkpoints of this experiment in a folder. More runs may be added to them.
   *
   * @param program the fingerprint of the code that will do the runs
   */
  public Checkpoints checkpoints(Pilot pilot, Path folder, Fingerprint program) {
    return new Checkpoints(
        folder,
        program
            .withStudy(pilot.plan, pilot.plan.text())
            .with("size of the cohorts", List.of(Integer.toString(experiment.subjects())))
            .with("seed", List.of(Long.toString(experiment.seed())))
            .with("analyses", pilot.plan.outlines().stream().map(Outline::name).toList())
            .with(
                "number of replicates",
                experiment.replicates().stream().mapToObj(Integer::toString).toList()));
  }

  /** The numbers of the runs that are not saved. */
  public List<Integer> lacking(Checkpoints saved) {
    return saved.journal(List.of(SERIES)).lacking(experiment.runs());
  }

  private Evaluation judge(Pilot pilot, List<Repetition> repetitions) {
    List<Outline> analyses = pilot.plan.outlines();
    Truth truth = experiment.design().truth();
    Map<String, Question> questions = new LinkedHashMap<>();
    IntStream.range(0, analyses.size())
        .forEach(k -> questions.put(analyses.get(k).name(), pilot.questions.get(k).apply(truth)));
    return new Evaluation(experiment, questions, repetitions);
  }

  private List<Repetition> repeat(
      Pilot pilot, Checkpoints saved, Shard shard, int threads, Monitor monitor) {
    if (!pilot.plan.isRunnable() || pilot.plan.outlines().size() != pilot.questions.size()) {
      throw new IllegalArgumentException("The plan has errors");
    }
    Series<Repetition> series =
        new Series<>(SERIES, SavedRepetition::pack, SavedRepetition::unpack, Repetition::crashed);
    try (Workers workers = new Workers(threads, monitor::isCancelled)) {
      return series.complete(
          shard.numbers(experiment.runs()),
          run -> onCohort(run, data -> repeat(pilot, run, data, workers)),
          Optional.of(saved.journal(List.of(SERIES))),
          workers,
          monitor);
    }
  }

  /**
   * Does one run. It uses the study's text as it was first checked, so editing the file during the
   * evaluation changes nothing.
   */
  private Repetition repeat(Pilot pilot, int run, Path data, Workers workers) {
    Engine engine = new Engine(estimators, readers);
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return workers.isStopped();
          }
        };
    Repetition repetition =
        Repetition.of(
            run,
            pilot.plan.outlines().stream().map(Outline::name).toList(),
            only -> engine.check(request(run, data, only), pilot.plan.text()),
            plan -> engine.run(plan, 1, monitor));
    pilot.plan.dataFiles().stream()
        .filter(file -> !scratch.holds(file.file()))
        .forEach(Evaluator::requireUnchanged);
    return repetition;
  }

  private static void requireUnchanged(Checksum read) {
    try {
      if (!Files.isRegularFile(read.file()) || !Checksum.of(read.file()).equals(read)) {
        throw new InputException(
            read.file().toString(),
            "This file changed during the evaluation.",
            "Start the evaluation again, and leave its files alone until it ends.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  /**
   * Builds the request of one run, with that run's seed. If all runs shared a seed, an estimator's
   * Monte Carlo error would not average out, and would appear as bias.
   */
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
