package org.regimen.workbench.model;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyFile;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.InputException;

/** Finds the studies in a folder, and the data files that each study names. */
public final class ProjectFiles {
  private static final Pattern FORMAT = Pattern.compile("(?m)(^|[{,]\\s*)\"?format\"?\\s*:");

  private ProjectFiles() {}

  static boolean isYaml(Path file) {
    return String.valueOf(file.getFileName()).matches("(?i).*\\.ya?ml");
  }

  /**
   * The texts of the studies in a folder, sorted by path. A YAML file without a {@code format} key
   * is not a study. This reads files, so it should not run on the display's thread.
   *
   * @param open the texts that are being edited, which are used in place of their files
   */
  public static Map<Path, StudyText> studies(Path folder, Map<Path, StudyText> open) {
    Map<Path, StudyText> studies = new TreeMap<>(open);
    studies.keySet().removeIf(path -> !folder.equals(path.getParent()));
    for (Path file : list(folder).filter(ProjectFiles::isYaml).map(FileNames::canonical).toList()) {
      Optional.ofNullable(open.get(file))
          .or(() -> read(file))
          .ifPresent(text -> studies.put(file, text));
    }
    return studies;
  }

  private static Optional<StudyText> read(Path file) {
    try {
      return Optional.of(StudyFile.read(file).text())
          .filter(FORMAT.asPredicate())
          .map(StudyText::new);
    } catch (IOException | InputException notAStudy) {
      return Optional.empty();
    }
  }

  /** What a folder holds; nothing if it cannot be read. */
  static Stream<Path> list(Path folder) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
        .map(File::toPath);
  }

  /** The file that the data section itself names. */
  public static Optional<Path> mainFile(Path study, StudyText text) {
    return file(study, text.value(KeyPath.of("data", "file")));
  }

  /** The data files that a study names. */
  public static List<Path> dataFiles(Path study, StudyText text) {
    return fileKeys(text, KeyPath.of())
        .flatMap(key -> file(study, text.value(key)).stream())
        .distinct()
        .toList();
  }

  /** The keys at which a study names a data file. */
  public static List<KeyPath> keysNaming(Path study, StudyText text, Path data) {
    return fileKeys(text, KeyPath.of())
        .filter(key -> file(study, text.value(key)).equals(Optional.of(data)))
        .toList();
  }

  /**
   * YAML for a study with only a data section, which holds this study's keys for reading one file.
   */
  public static String readingKeys(Path study, StudyText text, Path data) {
    return "data: "
        + keysNaming(study, text, data).stream()
            .findFirst()
            .map(key -> text.canonicalYaml(key.parent()))
            .orElse("{}");
  }

  /** The keys under a path that name a file. */
  public static Stream<KeyPath> fileKeys(StudyText text, KeyPath path) {
    return text.keys(path).stream()
        .map(path::then)
        .flatMap(
            key ->
                key.last().equals("file") && !text.value(key).isEmpty()
                    ? Stream.of(key)
                    : fileKeys(text, key));
  }

  private static Optional<Path> file(Path study, String name) {
    try {
      return name.isEmpty()
          ? Optional.empty()
          : Optional.of(FileNames.canonical(study.resolveSibling(name)));
    } catch (InvalidPathException reportedByTheCheck) {
      return Optional.empty();
    }
  }
}
