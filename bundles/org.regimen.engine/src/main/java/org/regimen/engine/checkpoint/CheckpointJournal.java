package org.regimen.engine.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Saves and reads the finished tasks of one series, such as an analysis's replicates. Each process
 * appends to a file of its own and reads the files of all, so it needs no file locks, which some
 * cluster file systems lack.
 *
 * <p>A file starts with entry 0, which holds the full key and some check values, such as the point
 * estimates. A file whose check values differ is ignored, which catches a change that the key
 * missed.
 */
public final class CheckpointJournal implements AutoCloseable {
  /** The tolerance for check values, whose last digits may differ on another processor. */
  private static final double SAME = 1e-9;

  private static final Thread NO_HOOK = new Thread(() -> {});

  private final Path folder;
  private final String prefix;
  private final String key;
  private final Optional<double[]> checkValues;
  private @Nullable JournalFile own;

  CheckpointJournal(Path folder, String prefix, String key, Optional<double[]> witness) {
    this.folder = folder;
    this.prefix = prefix;
    this.key = key;
    this.checkValues = witness;
  }

  /** This journal with check values. Files that were written with other values are ignored. */
  public CheckpointJournal withCheckValues(double[] numbers) {
    return new CheckpointJournal(folder, prefix, key, Optional.of(numbers));
  }

  /** Passes every saved task to the receiver. A task that was saved twice is passed twice. */
  public void read(BiConsumer<Integer, CheckpointBuffer> receiver) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(folder, prefix + "*" + Checkpoints.SUFFIX)) {
      for (Path file : files) {
        AtomicBoolean trusted = new AtomicBoolean();
        JournalFile.read(
            file,
            entry -> {
              if (entry.number() == 0) {
                trusted.set(isOurs(entry.buffer()));
              } else if (trusted.get()) {
                receiver.accept(entry.number(), entry.buffer());
              }
              return trusted.get();
            });
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean isOurs(CheckpointBuffer heading) {
    return heading.text().equals(key)
        && checkValues.map(numbers -> agree(numbers, heading.numbers())).orElse(true);
  }

  private static boolean agree(double[] a, double[] b) {
    return a.length == b.length
        && IntStream.range(0, a.length)
            .allMatch(
                k ->
                    Double.compare(a[k], b[k]) == 0
                        || Math.abs(a[k] - b[k]) / (1 + Math.abs(a[k])) <= SAME);
  }

  /** Which of the tasks from 1 to a total are not saved. */
  public List<Integer> missingTasks(int total) {
    Set<Integer> saved = new HashSet<>();
    read((number, buffer) -> saved.add(number));
    return IntStream.rangeClosed(1, total).boxed().filter(n -> !saved.contains(n)).toList();
  }

  /** Saves a finished task, whose number is 1 or more. */
  public void append(int number, CheckpointBuffer buffer) {
    requireNoShutdown();
    try {
      if (own == null) {
        Files.createDirectories(folder);
        own = new JournalFile(folder.resolve(prefix + UUID.randomUUID() + Checkpoints.SUFFIX));
        own.append(
            0, new CheckpointBuffer().putText(key).putNumbers(checkValues.orElse(new double[0])));
      }
      own.append(number, buffer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Throws if the JVM is shutting down. After Ctrl-C, shutdown hooks remove bundles and temporary
   * files that running tasks need, and the resulting failures must not be saved. The runtime
   * refuses {@code removeShutdownHook} before any hook starts, so that call detects the shutdown in
   * time.
   */
  private static void requireNoShutdown() {
    try {
      Runtime.getRuntime().removeShutdownHook(NO_HOOK);
    } catch (IllegalStateException shuttingDown) {
      throw new CancellationException("The process is ending");
    }
  }

  @Override
  public void close() {
    try {
      if (own != null) {
        own.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
