package org.regimen.batch;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.regimen.engine.EstimatorFailure;
import org.regimen.engine.Monitor;
import org.regimen.engine.TimeLeft;
import org.regimen.report.Text;

/**
 * Shows a run's progress on standard error. A terminal gets a bar that is redrawn; a log gets one
 * line for each tenth of the replicates.
 */
final class Progress implements Monitor, AutoCloseable {
  private static final int BAR = 24;
  private static final int NAME = 24;
  private static final long REDRAW_NANOS = 100_000_000;

  private final AtomicReference<@Nullable EstimatorFailure> crash = new AtomicReference<>();
  private final Terminal terminal;
  private final LongSupplier clock;
  private long began;
  private long drawn;
  private int reused;
  private boolean starting = true;
  private boolean lineOpen;

  /** The clock counts nanoseconds. */
  Progress(Terminal terminal, LongSupplier clock) {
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
        Text.plain(analysis)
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
      began = now;
      reused = done;
    }
    starting = done == total;
    boolean due =
        terminal.interactive()
            ? now - drawn >= REDRAW_NANOS
            : 10L * done / total > 10L * (done - 1) / total;
    if (done > reused && !due) {
      return;
    }
    drawn = now;
    int filled = (int) ((long) BAR * done / total);
    String bar =
        terminal.interactive()
            ? "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] "
            : "bootstrap ";
    String left =
        done == reused || done == total
            ? ""
            : ", " + TimeLeft.of((now - began) / 1e9, done - reused, total - reused) + " left";
    show(name(analysis) + ": " + bar + done + "/" + total + left);
  }

  /** Shortens an analysis's name on a terminal, where a line that wraps cannot be redrawn. */
  private String name(String analysis) {
    return Text.plain(
        terminal.interactive() && analysis.length() > NAME
            ? analysis.substring(0, NAME)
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
  void requireNoCrash() {
    EstimatorFailure failure = crash.get();
    if (failure != null) {
      throw failure;
    }
  }
}
