package org.regimen.engine.bootstrap;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A thread pool that runs tasks while the caller waits, so that a cancelled run returns at once
 * even during a long fit. A task should poll {@link #isStopped} to learn that it was abandoned.
 */
public final class WorkerPool implements AutoCloseable {
  private static final long STACK_BYTES = 8L << 20;
  private static final long POLL_MILLIS = 50;

  private final int threads;
  private final BooleanSupplier cancelled;
  private final ExecutorService pool;
  private volatile boolean closed;

  private record Finished<T>(int number, T result) {}

  /** Creates a pool, whose threads are interrupted when it is closed. */
  public WorkerPool(int threads, BooleanSupplier cancelled) {
    this.threads = threads;
    this.cancelled = cancelled;
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(null, work, "regimen-worker", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Whether the pool is closed or the run is cancelled. Any thread may ask. */
  public boolean isStopped() {
    return closed || cancelled.getAsBoolean();
  }

  /** Runs one task on a worker thread, and waits for its result. */
  public <T> T runOne(Supplier<T> task) {
    CompletionService<T> running = new ExecutorCompletionService<>(pool);
    running.submit(task::get);
    return next(running);
  }

  /**
   * Runs a task for each number, and passes each result to the receiver on the calling thread as
   * soon as it is ready.
   */
  <T> void runEach(List<Integer> numbers, IntFunction<T> task, BiConsumer<Integer, T> receiver) {
    CompletionService<Finished<T>> running = new ExecutorCompletionService<>(pool);
    int submitted = 0;
    for (int done = 0; done < numbers.size(); done++) {
      while (submitted < numbers.size() && submitted - done < 8 * threads) {
        int number = numbers.get(submitted++);
        running.submit(() -> new Finished<>(number, task.apply(number)));
      }
      Finished<T> finished = next(running);
      receiver.accept(finished.number(), finished.result());
    }
  }

  private <T> T next(CompletionService<T> running) {
    try {
      while (!cancelled.getAsBoolean()) {
        Future<T> finished = running.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (finished != null) {
          return finished.get();
        }
      }
      throw new CancellationException("The run was cancelled");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    closed = true;
    pool.shutdownNow();
  }
}
