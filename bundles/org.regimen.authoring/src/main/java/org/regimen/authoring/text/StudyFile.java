package org.regimen.authoring.text;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.regimen.authoring.Encoding;
import org.regimen.authoring.FileStamp;
import org.regimen.data.InputException;
import org.regimen.data.file.AtomicFile;

/** A study file as it was last read or written. */
public record StudyFile(Path path, String text, Encoding encoding, FileStamp stamp) {
  private static final int MAX_BYTES = 2_000_000;

  /** Reads a file, whatever faults the study in it has. */
  public static StudyFile read(Path path) throws IOException {
    FileStamp stamp = FileStamp.of(path);
    if (!Files.isRegularFile(path) || stamp.size() > MAX_BYTES) {
      throw new InputException(
          path.toString(),
          Files.isRegularFile(path)
              ? "This is too large to be a study file."
              : "There is no such file.",
          "Choose a study, whose name ends in .yaml.");
    }
    byte[] bytes = Files.readAllBytes(path);
    Encoding encoding = Encoding.of(bytes, StandardCharsets.UTF_8);
    try {
      return new StudyFile(path, encoding.decode(bytes), encoding, stamp);
    } catch (CharacterCodingException e) {
      throw new InputException(
          path.toString(), "The study is not UTF-8 text.", "Save it in the UTF-8 encoding.");
    }
  }

  /** Saves another text in this file, in the same encoding. */
  public StudyFile write(String changed) throws IOException {
    AtomicFile.write(path, out -> encoding.writer(out).append(changed).flush());
    return new StudyFile(path, changed, encoding, FileStamp.of(path));
  }

  /** Whether the file has changed since it was read or saved here. */
  public boolean isChangedOnDisk() {
    return !stamp.equals(FileStamp.of(path));
  }
}
