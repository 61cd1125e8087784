package org.regimen.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.regimen.api.Findings;
import org.regimen.data.InputException;
import org.regimen.study.AnalysisSpec;

/** A fault in an estimator's own code, rather than in the study or the data. */
public final class EstimatorFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private EstimatorFailure(AnalysisSpec analysis, Throwable cause) {
    super(
        "The estimator '%s' failed in the analysis '%s': %s"
            .formatted(analysis.estimator().id(), analysis.name(), cause),
        cause);
  }

  /** Creates a failure from a message alone, for crashes whose exceptions were not kept. */
  public EstimatorFailure(String message) {
    super(message);
  }

  /**
   * Runs an estimator's code. Any fault other than bad input or cancellation is rethrown with the
   * names of the estimator and the analysis.
   */
  public static <T> T guard(AnalysisSpec analysis, Supplier<T> work) {
    try {
      return requireNonNull(work.get(), "it returned null");
    } catch (InputException | Findings.Stopped | CancellationException expected) {
      throw expected;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new EstimatorFailure(analysis, e);
    }
  }
}
