package org.regimen.authoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/**
 * A file's size and modification time, used to detect changes by other programs. A file that is
 * absent has size -1.
 */
public record FileStamp(long size, FileTime modified) {
  /** The stamp that a file has now. */
  public static FileStamp of(Path file) {
    try {
      return new FileStamp(Files.size(file), Files.getLastModifiedTime(file));
    } catch (IOException absent) {
      return new FileStamp(-1, FileTime.fromMillis(0));
    }
  }
}
