package org.regimen.workbench.start;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.ProjectFiles;

/** A study that ships with Regimen. It is opened as a copy, so it can be changed freely. */
record BundledExample(String name, StudyText study) {
  private static final List<String> NAMES =
      List.of(
          "five-methods",
          "baseline-policy",
          "weighted-curves",
          "structural-cox",
          "case-cohort",
          "nested-aft",
          "people-and-visits");
  private static final String STUDY = "study.yaml";

  static List<BundledExample> all() {
    return NAMES.stream()
        .map(
            name ->
                new BundledExample(
                    name,
                    new StudyText(new String(bytes(name + "/" + STUDY), StandardCharsets.UTF_8))))
        .toList();
  }

  String title() {
    return study.value(KeyPath.of("title"));
  }

  /** The ids of its estimators. */
  String methods() {
    KeyPath all = KeyPath.of("analyses");
    return study.keys(all).stream()
        .map(key -> study.value(all.then(key).then("estimator")))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** Copies the study with its data into a new folder, and returns the study's path. */
  Path copy() throws IOException {
    Path root =
        Files.createDirectories(Path.of(System.getProperty("user.home"), "Regimen examples"));
    Path folder =
        Files.createDirectory(FileNames.firstUnused("-", suffix -> root.resolve(name + suffix)));
    StudyText copy = study;
    for (KeyPath key : ProjectFiles.fileKeys(study, KeyPath.of()).toList()) {
      // Some examples use another example's cohort. The README beside that cohort gives its true
      // effects, so it is copied too.
      Path data = Path.of(name).resolve(study.value(key)).normalize();
      Files.write(
          folder.resolve(data.getFileName()), bytes(data.getName(0) + "/" + data.getFileName()));
      Files.write(folder.resolve("README.md"), bytes(data.getName(0) + "/README.md"));
      copy = copy.with(key, data.getFileName().toString());
    }
    return Files.writeString(folder.resolve(STUDY), copy.text());
  }

  private static byte[] bytes(String file) {
    try (InputStream in =
        requireNonNull(BundledExample.class.getResourceAsStream("/examples/" + file), file)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
