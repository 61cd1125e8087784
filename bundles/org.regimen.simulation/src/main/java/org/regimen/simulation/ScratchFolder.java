package org.regimen.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.regimen.data.file.Folders;

/** A temporary folder for the files that the engine reads. It is removed on Ctrl-C too. */
final class ScratchFolder implements AutoCloseable {
  private final Path folder;

  private boolean closed;

  ScratchFolder() throws IOException {
    folder = Files.createTempDirectory("regimen-");
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  synchronized Path write(String name, String text) {
    if (closed) {
      throw new CancellationException("The evaluation has ended");
    }
    Path file = folder.resolve(name);

    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether an absolute, normal path is in this folder. */
  boolean holds(Path file) {
    return file.startsWith(folder.toAbsolutePath().normalize());
  }

  synchronized void delete(Path file) {
    try {
      Files.deleteIfExists(file);

    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try {
        Folders.deleteTree(folder);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
