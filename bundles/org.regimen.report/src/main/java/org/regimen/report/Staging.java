package org.regimen.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;

/**
 * One replacement of files in a folder: they are written aside, and moved in when all are whole.
 * The folder is locked from the beginning to the close, so a caller can decide in between what may
 * be replaced.
 */
public final class Staging implements AutoCloseable {
  private static final String LOCK = ".regimen.lock";
  private static final String PREFIX = ".regimen-";

  /** A file lock keeps out other processes only. */
  private static final Semaphore THIS_PROCESS = new Semaphore(1);

  private final Path folder;
  private boolean closed;
  private @Nullable FileChannel lock;
  private @Nullable Path aside;

  /** A replacement that has not begun, in a folder that need not exist yet. */
  public Staging(Path folder) {
    this.folder = folder;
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
    THIS_PROCESS.acquireUninterruptibly();
    try {
      lock =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException | RuntimeException e) {
      THIS_PROCESS.release();
      throw e;
    }
    lock.lock();
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path left : earlier) {
        if (String.valueOf(left.getFileName()).substring(PREFIX.length()).matches("\\d+")
            && Files.isDirectory(left, LinkOption.NOFOLLOW_LINKS)
            && Files.isReadable(left)) {
          deleteTree(left);
        }
      }
    }
    aside = Files.createTempDirectory(folder, PREFIX);
    return aside;
  }

  /**
   * Removes some files and then moves others in, in order. The record of the files should go first:
   * whenever a crash comes, every file that is there is then listed.
   */
  public synchronized void commit(Collection<String> obsolete, List<String> names)
      throws IOException {
    requireOpen();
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
      Files.move(
          requireNonNull(aside).resolve(name),
          folder.resolve(name),
          StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Lets a commit that has begun finish, forbids any other, and clears what was written aside. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    FileChannel held = lock;
    if (held == null) {
      return;
    }
    lock = null;
    try (held) {
      if (aside != null) {
        deleteTree(aside);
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

  private static void deleteTree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
