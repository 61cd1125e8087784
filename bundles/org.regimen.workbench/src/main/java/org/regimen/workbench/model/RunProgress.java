package org.regimen.workbench.model;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.TimeLeft;

/**
 * The progress of a run, as a fraction and a message.
 *
 * @param fractionDone the fraction done, from 0 to 1, with every analysis weighted equally
 */
public record RunProgress(double fractionDone, String message) {
  /**
   * Turns the engine's progress into messages, with the time left estimated from the replicates.
   */
  static final class ProgressReporter implements RunMonitor {
    private final List<String> analyses;
    private final Consumer<RunProgress> listener;
    private final BooleanSupplier cancelled;
    private long began;
    private int reused;

    ProgressReporter(
        List<String> analyses, Consumer<RunProgress> listener, BooleanSupplier cancelled) {
      this.analyses = analyses;
      this.listener = listener;
      this.cancelled = cancelled;
    }

    @Override
    public void estimating(String analysis) {
      tell(analysis, 0, "estimating");
    }

    @Override
    public void reusing(String analysis, int saved, int total) {
      reused = saved;
    }

    @Override
    public void bootstrapping(String analysis, int done, int total) {
      began = done == reused ? System.nanoTime() : began;
      String left =
          done == reused || done == total
              ? ""
              : ", "
                  + TimeLeft.of((System.nanoTime() - began) / 1e9, done - reused, total - reused)
                  + (analyses.size() == 1 ? " left" : " left in this analysis");
      tell(
          analysis, (double) done / Math.max(1, total), "resample " + done + " of " + total + left);
      reused = done == total ? 0 : reused;
    }

    @Override
    public boolean isCancelled() {
      return cancelled.getAsBoolean();
    }

    private void tell(String analysis, double share, String words) {
      int index = analyses.indexOf(analysis);
      String which =
          analyses.size() == 1 ? "" : " (" + (index + 1) + " of " + analyses.size() + ")";
      listener.accept(
          new RunProgress((index + share) / analyses.size(), analysis + which + ": " + words));
    }
  }
}
