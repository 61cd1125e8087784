package org.regimen.workbench.ui;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;

/**
 * Does slow work off the display's thread, one piece at a time. Only the latest request is
 * answered, so an old result can never replace a newer one.
 */
public final class BackgroundWorker {
  private final Display display = Display.getCurrent();
  private final AtomicReference<Runnable> next = new AtomicReference<>(() -> {});
  private final Job job;
  private int latestRequest;

  /** Work that gives a value. */
  public interface Task<T> {
    /** Does the work. */
    T call() throws IOException;
  }

  public BackgroundWorker(String name) {
    job = Job.createSystem(name, (ICoreRunnable) monitor -> next.getAndSet(() -> {}).run());
  }

  /** Creates a worker whose pending result is discarded when a widget is disposed. */
  public static BackgroundWorker of(Widget owner, String name) {
    BackgroundWorker background = new BackgroundWorker(name);
    owner.addDisposeListener(event -> background.discardResult());
    return background;
  }

  /** Does a task, and then on the display's thread hands over its value or its failure. */
  public <T> void run(Task<T> task, Consumer<T> done, Consumer<Throwable> failed) {
    int own = ++latestRequest;
    Consumer<Runnable> answer =
        reply ->
            Widgets.asyncExec(
                display,
                () -> {
                  if (own == latestRequest) {
                    reply.run();
                  }
                });
    next.set(
        () -> {
          try {
            T value = task.call();
            answer.accept(() -> done.accept(value));
          } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {
            answer.accept(() -> failed.accept(failure));
          }
        });
    job.schedule();
  }

  /** Discards the result of the current request. The task itself is not interrupted. */
  public void discardResult() {
    latestRequest++;
  }

  /** Does a task that the user must wait for. The window still paints, and takes no input. */
  public static <T> T await(Task<T> task) throws IOException {
    CompletableFuture<T> result = new CompletableFuture<>();
    try {
      PlatformUI.getWorkbench()
          .getProgressService()
          .busyCursorWhile(
              monitor -> {
                try {
                  result.complete(task.call());
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      return result.join();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptedIOException("It was cancelled");
    }
  }
}
