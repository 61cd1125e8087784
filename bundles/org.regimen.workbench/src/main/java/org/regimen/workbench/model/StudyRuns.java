package org.regimen.workbench.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.file.Checksum;
import org.regimen.report.ResultFolder;
import org.regimen.report.RunIdentity;
import org.regimen.workbench.ui.ErrorDialogs;

/**
 * Starts and lists a study's runs. Each run has a folder named for its start time, under NAME-runs
 * beside the study file NAME.yaml.
 */
public final class StudyRuns {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd_HH-mm-ss", Locale.ROOT);
  private static final Pattern NAMED =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)_(\\d\\d)-(\\d\\d)-(\\d\\d)(.*)");

  private StudyRuns() {}

  /** Saves the study and its data, and runs it. */
  public static void start(StudyModel study) {
    if (study.run().isPresent()) {
      return;
    }
    for (PaneHolder data : PaneEditors.unsavedData(study)) {
      if (!ErrorDialogs.confirm(
              data.input().getName() + " has unsaved changes, and a run reads the saved file.",
              "Save and Run")
          || !data.pane().orElseThrow().save()) {
        return;
      }
    }
    study.refresh();
    if (!study.isDirty() || study.save()) {
      RunJob job = new RunJob(study);
      study.setRun(Optional.of(job));
      job.schedule();
    }
  }

  /** The folders of saved runs, the latest first, and then the command line's result folder. */
  public static List<Path> of(Path study) {
    return Stream.concat(
            ProjectFiles.list(root(study)).sorted(Comparator.reverseOrder()),
            Stream.of(ResultFolder.beside(study)))
        .filter(StudyRuns::isSaved)
        .toList();
  }

  /** Whether a folder holds a run's tables. */
  static boolean isSaved(Path folder) {
    return Files.isRegularFile(folder.resolve("run.yaml"));
  }

  /** The folder in which all of a study's runs save their replicates. */
  static Path checkpoints(Path study) {
    return root(study).resolve("checkpoints");
  }

  /** A run's name in a list: its time, or the name that its folder was given. */
  public static String label(Path run) {
    return NAMED.matcher(String.valueOf(run.getFileName())).replaceFirst("$1 $2:$3:$4$5");
  }

  /**
   * The reason that a run's results no longer match the study or its data; empty if they match. The
   * data's checksums are compared only once the study's current text has been checked.
   */
  public static Optional<String> staleness(RunIdentity run, StudyModel study) {
    if (!new StudyText(run.studyText()).canonicalYaml().equals(study.text().canonicalYaml())) {
      return Optional.of("the study has changed since this run");
    }
    if (!PaneEditors.unsavedData(study).isEmpty()) {
      return Optional.of("the data have unsaved changes");
    }
    return study
        .lastCheck()
        .filter(check -> check.text().canonicalYaml().equals(study.text().canonicalYaml()))
        .filter(
            check ->
                !check.data().stream()
                    .map(Checksum::sha256)
                    .collect(Collectors.toSet())
                    .equals(run.dataChecksums()))
        .map(check -> "the data have changed since this run");
  }

  /** Creates a new folder for a run, adding a number to its name if that is taken. */
  static Path create(Path study, Instant started) throws IOException {
    Path root = Files.createDirectories(root(study));
    String name = NAME.format(started.atZone(ZoneId.systemDefault()));
    return Files.createDirectory(FileNames.firstUnused("_", suffix -> root.resolve(name + suffix)));
  }

  private static Path root(Path study) {
    return study.resolveSibling(
        String.valueOf(study.getFileName()).replaceFirst("\\.[^.]*$", "") + "-runs");
  }
}
