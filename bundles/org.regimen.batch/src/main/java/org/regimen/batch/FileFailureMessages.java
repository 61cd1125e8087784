package org.regimen.batch;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Turns an {@link IOException} into a message for the user. The message blames reading or writing
 * only where the exception shows which one failed.
 */
final class FileFailureMessages {
  private FileFailureMessages() {}

  static String explain(IOException failure) {
    if (failure instanceof NoSuchFileException missing) {
      return "There is no file or folder " + missing.getFile() + ". Check the path.";
    }
    if (failure instanceof AccessDeniedException denied && denied.getFile() != null) {
      Path file = Path.of(denied.getFile());
      return "%s could not be %s: permission is denied. Check its permissions and its folder's."
          .formatted(
              file, Files.exists(file) && !Files.isReadable(file) ? "read" : "opened or written");
    }
    if (failure instanceof CharacterCodingException) {
      return "A file could not be read, since it is not UTF-8 text. It may be damaged.";
    }
    return "A file could not be read or written ("
        + failure.getMessage()
        + "). Check the files that the command names, and the free space.";
  }
}
