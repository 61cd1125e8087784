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
import org.regimen.engine.Engine;
import org.regimen.engine.bootstrap.ResumableTasks;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.bootstrap.WorkerPool;
import org.regimen.engine.checkpoint.Checkpoints;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;

/** Runs a simulation experiment: for each run it simulates a cohort and runs the study on it. */
public final class Evaluator implements AutoCloseable {
  /**
   * The most cohorts on which the study is checked. A small cohort may fail the checks by chance,
   * but a study that fails on this many is itself at fault.
   */
  private static final int TRIES = 10;

  private static final String SERIES = "runs";

  private final SimulationExperiment experiment;
  private final List<Estimator> estimators;
  private final List<TableReader> readers;
  private final ScratchFolder scratch;
  private final Path study;

  /** An evaluator, which holds temporary files until it is closed. */
  public Evaluator(
      SimulationExperiment experiment, List<Estimator> estimators, List<TableReader> readers)
      throws IOException {
    this.experiment = experiment;
    this.estimators = estimators;
    this.readers = readers;
    scratch = new ScratchFolder();
    study =
        experiment
            .study()
            .orElseGet(() -> scratch.write("study.yaml", experiment.design().study()));
  }

  /**
   * A study that was checked on one simulated cohort, with the means to match each of its analyses
   * to the design's true values.
   */
  public static final class CheckedStudy {
    private final StudyPlan plan;
    private final List<Function<TrueValues, AnalysisTruth>> analysisTruths;

    private CheckedStudy(StudyPlan plan, List<Function<TrueValues, AnalysisTruth>> analysisTruths) {
      this.plan = plan;
      this.analysisTruths = List.copyOf(analysisTruths);
    }

    /** The plan, with its errors if the study cannot be run. */
    public StudyPlan plan() {
      return plan;
    }
  }

  /**
   * Checks the study on the runs' cohorts in turn, until it has no errors or ten have been tried.
   *
   * @throws InputException if the study's data roles differ from the design's
   */
  public CheckedStudy check() {
    CheckedStudy checkedStudy = check(1);
    for (int run = 2;
        run <= Math.min(TRIES, experiment.runs()) && !checkedStudy.plan.isRunnable();
        run++) {
      checkedStudy = check(run);
    }
    if (checkedStudy.plan.isRunnable()) {
      DataRoleCheck.requireSame(
          checkedStudy.plan.text(), experiment.design().study(), study.toString());
    }
    return checkedStudy;
  }

  private CheckedStudy check(int run) {
    List<Function<TrueValues, AnalysisTruth>> analysisTruths = new ArrayList<>();
    BiConsumer<Estimator, Analysis> listener =
        (estimator, analysis) ->
            analysisTruths.add(truth -> AnalysisTruth.of(estimator, analysis, truth));
    Engine engine =
        new Engine(
            estimators.stream().<Estimator>map(e -> new ObservingEstimator(e, listener)).toList(),
            readers);
    return onCohort(
        run,
        data ->
            new CheckedStudy(engine.check(request(run, data, experiment.only())), analysisTruths));
  }

  /**
   * Does and saves the runs that have no checkpoint, and evaluates all the runs. The study must
   * have no errors. The results do not depend on the threads. The monitor is told of runs as if
   * they were bootstrap replicates.
   */
  public Evaluation run(
      CheckedStudy checkedStudy, Checkpoints saved, int threads, RunMonitor monitor) {
    return judge(checkedStudy, repeat(checkedStudy, saved, Shard.WHOLE, threads, monitor));
  }

  /** Does and saves the runs of one shard. */
  public void run(
      CheckedStudy checkedStudy, Checkpoints saved, Shard shard, int threads, RunMonitor monitor) {
    repeat(checkedStudy, saved, shard, threads, monitor);
  }

  /**
   * The checkpoints of this experiment in a folder. More runs may be added to them.
   *
   * @param program the fingerprint of the code that will do the runs
   */
  public Checkpoints checkpoints(CheckedStudy checkedStudy, Path folder, Fingerprint program) {
    return new Checkpoints(
        folder,
        program
            .withStudy(checkedStudy.plan, checkedStudy.plan.text())
            .with("size of the cohorts", List.of(Integer.toString(experiment.subjects())))
            .with("seed", List.of(Long.toString(experiment.seed())))
            .with(
                "analyses",
                checkedStudy.plan.analysisSummaries().stream().map(AnalysisSummary::name).toList())
            .with(
                "number of replicates",
                experiment.replicates().stream().mapToObj(Integer::toString).toList()));
  }

  /** The numbers of the runs that are not saved. */
  public List<Integer> unsavedRuns(Checkpoints saved) {
    return saved.journal(List.of(SERIES)).missingTasks(experiment.runs());
  }

  private Evaluation judge(CheckedStudy checkedStudy, List<SimulationRun> simulationRuns) {
    List<AnalysisSummary> analyses = checkedStudy.plan.analysisSummaries();
    TrueValues truth = experiment.design().truth();
    Map<String, AnalysisTruth> analysisTruths = new LinkedHashMap<>();
    IntStream.range(0, analyses.size())
        .forEach(
            k ->
                analysisTruths.put(
                    analyses.get(k).name(), checkedStudy.analysisTruths.get(k).apply(truth)));
    return new Evaluation(experiment, analysisTruths, simulationRuns);
  }

  private List<SimulationRun> repeat(
      CheckedStudy checkedStudy, Checkpoints saved, Shard shard, int threads, RunMonitor monitor) {
    if (!checkedStudy.plan.isRunnable()
        || checkedStudy.plan.analysisSummaries().size() != checkedStudy.analysisTruths.size()) {
      throw new IllegalArgumentException("The plan has errors");
    }
    ResumableTasks<SimulationRun> series =
        new ResumableTasks<>(
            SERIES, SimulationRunCodec::pack, SimulationRunCodec::unpack, SimulationRun::crashed);
    try (WorkerPool workers = new WorkerPool(threads, monitor::isCancelled)) {
      return series.complete(
          shard.numbers(experiment.runs()),
          run -> onCohort(run, data -> repeat(checkedStudy, run, data, workers)),
          Optional.of(saved.journal(List.of(SERIES))),
          workers,
          monitor);
    }
  }

  /**
   * Does one run. It uses the study's text as it was first checked, so editing the file during the
   * evaluation changes nothing.
   */
  private SimulationRun repeat(CheckedStudy checkedStudy, int run, Path data, WorkerPool workers) {
    Engine engine = new Engine(estimators, readers);
    RunMonitor monitor =
        new RunMonitor() {
          @Override
          public boolean isCancelled() {
            return workers.isStopped();
          }
        };
    SimulationRun simulationRun =
        SimulationRun.of(
            run,
            checkedStudy.plan.analysisSummaries().stream().map(AnalysisSummary::name).toList(),
            only -> engine.check(request(run, data, only), checkedStudy.plan.text()),
            plan -> engine.run(plan, 1, monitor));
    checkedStudy.plan.dataFiles().stream()
        .filter(file -> !scratch.holds(file.file()))
        .forEach(Evaluator::requireUnchanged);
    return simulationRun;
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
  private RunRequest request(int run, Path data, List<String> only) {
    return new RunRequest(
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
