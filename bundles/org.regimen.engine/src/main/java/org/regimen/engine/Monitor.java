package org.regimen.engine;

/** Follows a run, and may cancel it. */
public interface Monitor {

  /** The point estimate of an analysis has begun. */
  default void estimating(String analysis) {}

  /** Some of an analysis's replicates are done. It is called first with none, and by one thread. */
  default void bootstrapping(String analysis, int done, int total) {}

  /** Whether to stop. Any thread may ask. */
  default boolean isCancelled() {
    return false;
  }
}
