package org.regimen.authoring;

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

  /** Replaces a file, or the one that it links to, and keeps its permissions. */
  public static void write(Path file, Contents contents) throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    Path aside = target.resolveSibling(".regimen-" + UUID.randomUUID());
    try {
      Files.createFile(aside);
      if (exists && Files.getFileStore(target).supportsFileAttributeView("posix")) {
        Files.setPosixFilePermissions(aside, Files.getPosixFilePermissions(target));
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(aside), 1 << 16)) {
        contents.writeTo(out);
      }
      try (FileChannel channel = FileChannel.open(aside, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
  }
}
