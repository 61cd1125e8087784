package org.regimen.report.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.data.file.AtomicFile;
import org.regimen.data.file.Folders;

/**
 * Replaces a set of files in a folder. They are written to a hidden staging folder, and moved in
 * when all are complete. The folder is locked from {@link #begin} to {@link #close}, so a caller
 * can decide in between what may be replaced. Where the file system has no locks, only the move is
 * exclusive.
 */
public final class StagedWrite implements AutoCloseable {
  private static final String LOCK = ".regimen.lock";
  private static final String PREFIX = ".regimen-";
  private static final String MOVE_LOCK = ".regimen.moving";
  private static final long POLL_MILLIS = 50;
  private static final Duration MOVE_LOCK_TIMEOUT = Duration.ofMinutes(2);
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** Excludes other writers in this process, since a file lock excludes only other processes. */
  private static final Semaphore THIS_PROCESS = new Semaphore(1);

  private final Path folder;
  private final Locking locking;
  private boolean closed;
  private @Nullable FileChannel lock;
  private @Nullable Path stagingFolder;
  private boolean exclusive;

  /** The file system's locks. */
  interface Locking {
    /** Takes the lock of a file unless another process has it, or throws if there are no locks. */
    boolean tryLock(FileChannel channel) throws IOException;
  }

  /** A replacement that has not begun, in a folder that need not exist yet. */
  public StagedWrite(Path folder) {
    this(folder, channel -> channel.tryLock() != null);
  }

  StagedWrite(Path folder, Locking locking) {
    this.folder = folder;
    this.locking = locking;
  }

  /** Throws an {@link InputException} unless a folder can be written to or made. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          folder.toString(),
          "Results cannot go here: " + existing + " is not a folder that you may write to.",
          "Choose another with --out.");
    }
  }

  /** Waits for the lock, clears what a killed process left, and returns the folder to write in. */
  public synchronized Path begin() throws IOException {
    requireOpen();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    while (!tryLock()) {
      pause();
    }
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path left : earlier) {
        if (String.valueOf(left.getFileName()).substring(PREFIX.length()).matches("\\d+")
            && Files.isDirectory(left, LinkOption.NOFOLLOW_LINKS)
            && Files.isReadable(left)
            && (exclusive || isOlderThan(ABANDONED_AFTER, left))) {
          Folders.deleteTree(left);
        }
      }
    }
    stagingFolder = Files.createTempDirectory(folder, PREFIX);
    return stagingFolder;
  }

  private boolean tryLock() throws IOException {
    if (!THIS_PROCESS.tryAcquire()) {
      return false;
    }
    try {
      FileChannel channel =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (isFree(channel)) {
        lock = channel;
      } else {
        channel.close();
      }
    } finally {
      if (lock == null) {
        THIS_PROCESS.release();
      }
    }
    return lock != null;
  }

  /**
   * Tries to take the file lock, and returns whether writing may begin. Some network file systems
   * have no locks and throw an exception; writing then goes ahead without one.
   */
  private boolean isFree(FileChannel channel) {
    try {
      exclusive = locking.tryLock(channel);
      return exclusive;
    } catch (IOException unsupported) {
      return true;
    }
  }

  /** Waits a moment without the monitor, so that a shutdown hook can close this meanwhile. */
  @SuppressWarnings("WaitNotInLoop")
  private synchronized void pause() throws IOException {
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The wait for " + folder + " was interrupted");
    }
    requireOpen();
  }

  private static boolean isOlderThan(Duration age, Path path) {
    long modified = path.toFile().lastModified();
    return modified > 0 && System.currentTimeMillis() - modified > age.toMillis();
  }

  /**
   * Waits for the right to move files where there are no file locks. The lock is a directory,
   * because creating one is atomic. An old one was left by a killed process, and is removed.
   */
  private Path acquireMoveLock() throws IOException {
    Path turn = folder.resolve(MOVE_LOCK);
    while (true) {
      try {
        return Files.createDirectory(turn);
      } catch (FileAlreadyExistsException taken) {
        if (isOlderThan(MOVE_LOCK_TIMEOUT, turn)) {
          Files.deleteIfExists(turn);
        }
        pause();
      }
    }
  }

  /**
   * Deletes the obsolete files, and then moves the named files in, in order. Callers should put the
   * record of the files first, so that after a crash it lists every file that is there.
   */
  public synchronized void commit(Collection<String> obsolete, List<String> names)
      throws IOException {
    requireOpen();
    // Flushing is slow and may fail, so all of it comes before the first change to the folder.
    for (String name : names) {
      AtomicFile.flush(requireNonNull(stagingFolder).resolve(name));
    }
    if (exclusive) {
      move(obsolete, names);
      return;
    }
    Path turn = acquireMoveLock();
    try {
      move(obsolete, names);
    } finally {
      Files.deleteIfExists(turn);
    }
  }

  private void move(Collection<String> obsolete, List<String> names) throws IOException {
    for (String name : names) {
      Path parent = requireNonNull(folder.toAbsolutePath().resolve(name).getParent());
      if (!Files.isDirectory(parent)) {
        Files.createDirectory(parent);
      }
    }
    for (String name : obsolete) {
      Files.deleteIfExists(folder.resolve(name));
    }
    for (String name : names) {
      AtomicFile.moveIntoPlace(requireNonNull(stagingFolder).resolve(name), folder.resolve(name));
    }
  }

  /** Waits for a commit that has begun, prevents any other, and deletes the staging folder. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    FileChannel held = lock;
    if (held == null) {
      return;
    }
    lock = null;
    try (held) {
      if (stagingFolder != null) {
        Folders.deleteTree(stagingFolder);
      }
    } finally {
      THIS_PROCESS.release();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException("The folder is closed");
    }
  }
}
