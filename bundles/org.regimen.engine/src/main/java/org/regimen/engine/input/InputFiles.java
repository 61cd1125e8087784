package org.regimen.engine.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.regimen.api.Finding;
import org.regimen.api.Options;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.file.Checksum;
import org.regimen.data.text.FileLimits;
import org.regimen.study.keys.FileKeys;

/** Reads the files of one study, and keeps their checksums. */
public final class InputFiles {
  private static final int MAX_STUDY_BYTES = 2_000_000;

  private final Path study;
  private final List<TableReader> readers;
  private final Set<Checksum> read = new LinkedHashSet<>();
  private final Set<Finding> notes = new LinkedHashSet<>();

  public InputFiles(Path study, List<TableReader> readers) {
    this.study = study;
    this.readers = readers;
  }

  public String studyText() {
    requireFile(study, study.toString(), "Check the path of the study.");
    try {
      if (Files.size(study) > MAX_STUDY_BYTES) {
        throw new InputException(
            study.toString(),
            "This is too large to be a study file.",
            "Give the YAML file; a data file goes after --data.");
      }
      byte[] bytes = Files.readAllBytes(study);
      boolean wide =
          bytes.length > 1 && bytes[0] + bytes[1] == -3 && (bytes[0] == -1 || bytes[0] == -2);
      Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
      return charset
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new InputException(
          study.toString(), "The study is not UTF-8 text.", "Save it in the UTF-8 encoding.");
    } catch (IOException e) {
      throw unreadable(study, study.toString(), e);
    }
  }

  /** The table in a file that the study names. */
  public Table tableBesideStudy(String name, String origin, Set<String> textColumns) {
    return table(path(name, origin), origin, FileSettings.NONE.withTextColumns(textColumns));
  }

  /** The table in a file that the study names, written as the section's {@link FileKeys} say. */
  public Table tableBesideStudy(
      String name, String origin, Set<String> textColumns, Options section) {
    return table(path(name, origin), origin, textColumns, section);
  }

  private Path path(String name, String origin) {
    try {
      return study.resolveSibling(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          origin, "'" + name + "' is not a possible file name.", "Correct it.");
    }
  }

  public Table table(Path file, String origin, Set<String> textColumns, Options section) {
    Table table = table(file, origin, FileKeys.settings(section).withTextColumns(textColumns));
    return FileKeys.checkAndParseDates(table, section);
  }

  private Table table(Path file, String origin, FileSettings settings) {
    requireFile(file, origin, "A path in a study is relative to the study file.");
    TableReader reader =
        readerOf(file)
            .orElseThrow(
                () ->
                    new InputException(
                        origin,
                        "Regimen cannot read a file like '" + file.getFileName() + "'.",
                        "Save it as one of: "
                            + readers.stream()
                                .flatMap(r -> r.extensions().stream())
                                .collect(Collectors.joining(", "))
                            + "."));
    try {
      FileLimits.requireSize(String.valueOf(file.getFileName()), Files.size(file));
      Table table = reader.read(file, settings);
      Path whole = file.toAbsolutePath().normalize();
      read.add(
          reader instanceof Checksum.Source known ? known.checksum(whole) : Checksum.of(whole));
      table.notes().forEach(note -> notes.add(Finding.note(table.source(), note, "")));
      return table;
    } catch (IOException e) {
      throw unreadable(file, origin, e);
    }
  }

  /** The first reader that takes the ending of a file's name. */
  public Optional<TableReader> readerOf(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return readers.stream()
        .filter(reader -> reader.extensions().stream().anyMatch(name::endsWith))
        .findFirst();
  }

  /** The readers' notes on how they interpreted the files read so far. */
  public List<Finding> notes() {
    return List.copyOf(notes);
  }

  /** The data files read so far. */
  public List<Checksum> checksums() {
    return List.copyOf(read);
  }

  private static void requireFile(Path file, String origin, String remedy) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          origin,
          Files.isDirectory(file)
              ? file + " is a folder, not a file."
              : "There is no file " + file + ".",
          remedy);
    }
  }

  private static InputException unreadable(Path file, String origin, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission is denied"
            : String.valueOf(cause.getMessage());
    return new InputException(
        origin,
        "The file " + file + " cannot be read: " + reason + ".",
        "Check the file and its permissions.");
  }
}
