package org.regimen.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.regimen.api.Estimator;
import org.regimen.data.TableReader;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;
import org.regimen.study.StudySchema;

/** Checks and runs studies with the estimators and readers that it is given. */
public final class Engine {
  private final Map<String, Estimator> estimators = new TreeMap<>();
  private final List<TableReader> readers;

  /**
   * Creates an engine. Two estimators with the same id are refused, since the id would be
   * ambiguous.
   */
  public Engine(List<Estimator> estimators, List<TableReader> readers) {
    this.readers = List.copyOf(readers);
    for (Estimator estimator : estimators) {
      if (this.estimators.put(estimator.id(), estimator) != null) {
        throw new IllegalStateException(
            "Two installed estimators have the id '" + estimator.id() + "'");
      }
    }
  }

  /** The estimators, in the order of their ids. */
  public List<Estimator> estimators() {
    return List.copyOf(estimators.values());
  }

  /** The JSON Schema of a study file for these estimators. */
  public String schema() {
    return StudySchema.of(estimators());
  }

  /**
   * Reads a study and its data and prepares its analyses, finding every fault it can. Nothing is
   * fitted.
   */
  public StudyPlan check(RunRequest request) {
    return new StudyPlan(request, Optional.empty(), estimators, readers);
  }

  /** Checks a study as if its file held this text, as an editor must before saving. */
  public StudyPlan check(RunRequest request, String text) {
    return new StudyPlan(request, Optional.of(text), estimators, readers);
  }

  /**
   * Runs a plan that has no errors. The results do not depend on the number of threads.
   *
   * @throws InputException if a point estimate cannot be made
   * @throws CancellationException if the monitor cancels the run
   */
  public RunResults run(StudyPlan plan, int threads, RunMonitor monitor) {
    if (!plan.isRunnable()) {
      throw new IllegalArgumentException("The plan has errors");
    }
    return new RunResults(plan, new AnalysisRunner(monitor, threads).run(plan.preparedAnalyses()));
  }
}
