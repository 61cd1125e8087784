package org.regimen.data.text;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.regimen.data.InputException;

/** Runs a reader, and tells the user of whatever in the file stops it. */
public final class Reading {
  private Reading() {}

  /** The work of a reader. */
  public interface Work<T> {
    /** Does it. */
    T run() throws IOException;
  }

  /** The file's name, for messages. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /**
   * The result of the work, or an {@link InputException}. Damaged bytes make libraries throw
   * anything at all, so every exception but a refusal by the file system is put down to the file.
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
