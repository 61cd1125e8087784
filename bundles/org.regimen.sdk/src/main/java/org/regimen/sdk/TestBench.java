package org.regimen.sdk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.data.InputException;
import org.regimen.data.TableReader;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.RunResults;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.plugins.ConformanceSuite;
import org.regimen.study.RunRequest;

/** Runs studies with one estimator on Regimen's own engine, in the calling process. */
public final class TestBench {
  private final List<Estimator> estimators;
  private final Path folder;
  private final List<TableReader> readers = List.of(new CsvTableReader());
  private final Engine engine;

  /** A bench that writes its studies and data into a scratch folder. */
  public TestBench(Estimator estimator, Path folder) {
    this(List.of(estimator), folder);
  }

  /** Regimen's own tests use the package-private members, and may install several estimators. */
  TestBench(List<Estimator> estimators, Path folder) {
    this.estimators = estimators;
    this.folder = folder;
    engine = new Engine(estimators, readers);
  }

  /**
   * Runs a study that has one analysis.
   *
   * @param study the text of a study file
   * @param csv the text of the data, used in place of any file that the study names
   * @throws InputException for the first error in the study or the data
   */
  public TestRun run(String study, String csv) {
    StudyPlan plan =
        check(
            new RunRequest(
                write("study.yaml", study),
                Optional.of(write("data.csv", csv)),
                List.of(),
                OptionalInt.empty(),
                OptionalLong.empty()));
    if (plan.isRunnable() && plan.analysisSummaries().size() != 1) {
      throw new IllegalArgumentException("The study must have one analysis");
    }
    return new TestRun(run(plan), 0);
  }

  /** Runs a checked study, or throws its first error. */
  RunResults run(StudyPlan plan) {
    for (AnalysisFinding found : plan.findings()) {
      Finding finding = found.finding();
      if (finding.severity() == Finding.Severity.ERROR) {
        throw new InputException(finding.where(), finding.what(), finding.remedy());
      }
    }
    return engine.run(plan, Runtime.getRuntime().availableProcessors(), new RunMonitor() {});
  }

  StudyPlan check(RunRequest request) {
    return engine.check(request);
  }

  /** The faults that {@code regimen plugin verify} would find; none if the estimator conforms. */
  public List<String> verify() {
    return estimators.stream()
        .flatMap(estimator -> ConformanceSuite.verify(estimator, readers).stream())
        .flatMap(verdict -> verdict.faults().stream().map(fault -> verdict.check() + ": " + fault))
        .toList();
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
