package org.regimen.data.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Saves a file so that a crash or a full disk leaves the old contents or the new, never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  /** What a file is to hold. */
  public interface Contents {
    /** Writes it all. The stream may be left open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Saves a file that the user edits. A link is followed, the permissions are kept, and a read-only
   * file is refused.
   */
  public static void write(Path file, Contents contents) throws IOException {
    if (!Files.exists(file)) {
      replace(file, contents);
      return;
    }
    Path target = file.toRealPath();
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    replace(target, contents, Files.getFileStore(target).supportsFileAttributeView("posix"));
  }

  /** Puts a new file under a name, in place of any file or link that has it. */
  public static void replace(Path file, Contents contents) throws IOException {
    replace(file.toAbsolutePath(), contents, false);
  }

  private static void replace(Path target, Contents contents, boolean keepPermissions)
      throws IOException {
    Path aside = target.resolveSibling(".regimen-" + UUID.randomUUID());
    try {
      Files.createFile(aside);
      if (keepPermissions) {
        Files.setPosixFilePermissions(aside, Files.getPosixFilePermissions(target));
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(aside), 1 << 16)) {
        contents.writeTo(out);
      }
      flush(aside);
      moveIntoPlace(aside, target);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  /**
   * Waits until a file's contents are on the disk, so that a crash after a rename cannot lose them.
   */
  public static void flush(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** Renames a flushed file over the target in one step. Both must be on the same file system. */
  public static void moveIntoPlace(Path finished, Path target) throws IOException {
    Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE);
  }
}
