package org.regimen.engine.bootstrap;

import org.regimen.engine.plan.EstimatorFailure;

/** Receives the progress of a run, and may cancel it. */
public interface RunMonitor {

  /** The point estimate of an analysis has begun. */
  default void estimating(String analysis) {}

  /** Some of an analysis's replicates were saved by an earlier run, and need not be computed. */
  default void reusing(String analysis, int saved, int total) {}

  /**
   * Some of an analysis's replicates are done. It is called first with none, or with those reused,
   * and always by the thread that started the run.
   */
  default void bootstrapping(String analysis, int done, int total) {}

  /** An estimator's code failed in a replicate, and the run goes on. Any thread may call it. */
  default void crashed(EstimatorFailure failure) {}

  /**
   * Whether to stop. Any thread may ask, and the thread that started the run asks at least 20 times
   * a second while it waits.
   */
  default boolean isCancelled() {
    return false;
  }
}
