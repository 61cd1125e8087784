package org.regimen.data.text;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.regimen.data.InputException;

/**
 * Runs a file reader, and turns any failure that the file's contents cause into an {@link
 * InputException} for the user.
 */
public final class ReadGuard {
  private ReadGuard() {}

  /** The code that reads a file. */
  public interface Work<T> {
    /** Reads the file. */
    T run() throws IOException;
  }

  /** The file's name, for messages. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /**
   * Checks the file's size, then runs the work and returns its result. Libraries throw all kinds of
   * exception on damaged bytes, so every exception except a {@link FileSystemException} is reported
   * as an {@link InputException} about the file.
   *
   * @param format such as "a Stata file"
   */
  public static <T> T guard(Path file, String format, Work<T> work) throws IOException {
    FileLimits.requireSize(name(file), Files.size(file));
    try {
      return work.run();
    } catch (InputException | FileSystemException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      if (e.getCause() instanceof InputException fault) {
        throw fault;
      }
      InputException fault =
          new InputException(
              name(file),
              "The file is cut off or damaged, or it is not " + format + ".",
              "Copy or save it again, and check that its name ends as its format's does.");
      fault.initCause(e);
      throw fault;
    } catch (OutOfMemoryError e) {
      throw FileLimits.outOfMemory(name(file));
    }
  }
}
