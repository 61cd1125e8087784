package org.regimen.batch.context;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.TimeLeft;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.report.text.TerminalText;

/**
 * Shows a run's progress on standard error. A terminal gets a bar that is redrawn; a log gets one
 * line for each tenth of the replicates.
 */
public final class ConsoleProgress implements RunMonitor, AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final int NAME_WIDTH = 24;
  private static final long REDRAW_NANOS = 100_000_000;

  private final AtomicReference<@Nullable EstimatorFailure> crash = new AtomicReference<>();
  private final Terminal terminal;
  private final LongSupplier clock;
  private long startNanos;
  private long lastDrawnNanos;
  private int reused;
  private boolean starting = true;
  private boolean lineOpen;

  /** The clock counts nanoseconds. */
  public ConsoleProgress(Terminal terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
  }

  @Override
  public void estimating(String analysis) {
    show(name(analysis) + ": estimating");
  }

  @Override
  public void reusing(String analysis, int saved, int total) {
    show(
        TerminalText.withoutControls(analysis)
            + ": reusing "
            + saved
            + " of "
            + total
            + " replicates from checkpoints");
    if (lineOpen) {
      terminal.err().println();
    }
  }

  @Override
  public void bootstrapping(String analysis, int done, int total) {
    long now = clock.getAsLong();
    if (starting) {
      startNanos = now;
      reused = done;
    }
    starting = done == total;
    boolean due =
        terminal.interactive()
            ? now - lastDrawnNanos >= REDRAW_NANOS
            : 10L * done / total > 10L * (done - 1) / total;
    if (done > reused && !due) {
      return;
    }
    lastDrawnNanos = now;
    int filled = (int) ((long) BAR_WIDTH * done / total);
    String bar =
        terminal.interactive()
            ? "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] "
            : "bootstrap ";
    String left =
        done == reused || done == total
            ? ""
            : ", " + TimeLeft.of((now - startNanos) / 1e9, done - reused, total - reused) + " left";
    show(name(analysis) + ": " + bar + done + "/" + total + left);
  }

  /** Shortens an analysis's name on a terminal, where a line that wraps cannot be redrawn. */
  private String name(String analysis) {
    return TerminalText.withoutControls(
        terminal.interactive() && analysis.length() > NAME_WIDTH
            ? analysis.substring(0, NAME_WIDTH)
            : analysis);
  }

  private void show(String line) {
    lineOpen = terminal.interactive();
    terminal.err().print(lineOpen ? "\r" + line + "\033[K" : line + "\n");
    terminal.err().flush();
  }

  @Override
  public void close() {
    if (lineOpen) {
      show("");
    }
  }

  @Override
  public void crashed(EstimatorFailure failure) {
    crash.compareAndSet(null, failure);
  }

  /**
   * Throws the first exception that an estimator's code raised in a replicate, if there was one.
   */
  public void requireNoCrash() {
    EstimatorFailure failure = crash.get();
    if (failure != null) {
      throw failure;
    }
  }
}
