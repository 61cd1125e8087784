package org.regimen.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.RowUse;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.RunResults;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;

/**
 * Checks and runs one conformance study with one estimator. It keeps each prepared analysis, so
 * that the suite can call it directly.
 */
final class ConformanceRun {
  static final int REPLICATES = 12;

  private final ConformanceStudy study;
  private final List<EstimatorProbe> probes = new ArrayList<>();
  private final Queue<EstimatorFailure> crashes = new ConcurrentLinkedQueue<>();
  private final Engine engine;
  private final StudyPlan plan;

  ConformanceRun(Estimator estimator, List<TableReader> readers, ConformanceStudy study) {
    this.study = study;
    engine = new Engine(List.of(new ProbedEstimator(estimator, probes::add)), readers);
    try {
      Path folder = Files.createTempDirectory("regimen-verify");
      Path file = folder.resolve("conformance.yaml");
      Path data = folder.resolve(ConformanceStudy.DATA_FILE);
      try {
        Files.writeString(file, study.text());
        Files.writeString(data, study.data().text());
        plan =
            engine.check(
                new RunRequest(
                    file,
                    Optional.empty(),
                    List.of(),
                    OptionalInt.of(REPLICATES),
                    OptionalLong.empty()));
      } finally {
        for (Path path : List.of(file, data, folder)) {
          Files.deleteIfExists(path);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ConformanceStudy study() {
    return study;
  }

  /** Returns a probe for each analysis of the study. */
  List<EstimatorProbe> probes() {
    return probes;
  }

  List<String> errors() {
    return plan.findings().stream()
        .map(AnalysisFinding::finding)
        .filter(finding -> finding.severity() == Finding.Severity.ERROR)
        .map(finding -> finding.what() + " " + finding.remedy())
        .distinct()
        .toList();
  }

  RunResults run(int threads) {
    if (!plan.isRunnable()) {
      throw new IllegalStateException(String.join(" ", errors()));
    }
    return engine.run(
        plan,
        threads,
        new RunMonitor() {
          @Override
          public void crashed(EstimatorFailure failure) {
            crashes.add(failure);
          }
        });
  }

  /** Returns the first exception that the estimator's code raised in a replicate. */
  Optional<EstimatorFailure> crash() {
    return Optional.ofNullable(crashes.peek());
  }

  private record ProbedEstimator(Estimator inner, Consumer<EstimatorProbe> watcher)
      implements Estimator {
    @Override
    public String id() {
      return inner.id();
    }

    @Override
    public String title(Analysis analysis) {
      return inner.title(analysis);
    }

    @Override
    public List<String> assumptions() {
      return inner.assumptions();
    }

    @Override
    public String description() {
      return inner.description();
    }

    @Override
    public String citation() {
      return inner.citation();
    }

    @Override
    public List<Option<?>> options() {
      return inner.options();
    }

    @Override
    public Set<RowUse> rowUses(Analysis analysis) {
      return inner.rowUses(analysis);
    }

    @Override
    public OptionalInt cohortSize(Analysis analysis) {
      return inner.cohortSize(analysis);
    }

    @Override
    public Prepared prepare(Analysis analysis) {
      int before = EstimatorProbe.fingerprint(analysis.cohort());
      Prepared prepared = inner.prepare(analysis);
      watcher.accept(new EstimatorProbe(analysis, prepared, before));
      return prepared;
    }
  }
}
