package org.regimen.workbench.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.regimen.authoring.text.KeyPath;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.Project;
import org.regimen.workbench.model.Runs;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Icon;

/**
 * A line of the navigator, with those under it.
 *
 * @param key tells it from the others, so that it stays open when the tree is made again
 */
record Branch(String key, String label, Icon icon, Runnable open, List<Branch> children) {
  /** A folder with its studies. */
  static Branch of(Path folder) {
    return new Branch(
        folder.toString(),
        String.valueOf(Objects.requireNonNullElse(folder.getFileName(), folder)),
        Icon.FOLDER,
        () -> {},
        Project.studies(folder).stream().map(Branch::of).toList());
  }

  private static Branch of(StudyModel study) {
    String key = study.path().toString();
    KeyPath analyses = KeyPath.of("analyses");
    Stream<Branch> data =
        study.dataFiles().stream()
            .map(
                file ->
                    leaf(
                        key,
                        String.valueOf(file.getFileName()),
                        Icon.DATA,
                        () -> Panes.open(PaneInput.of(PaneInput.Kind.DATA, file, study))));
    Stream<Branch> methods =
        study.text().keys(analyses).stream()
            .map(
                name ->
                    leaf(
                        key,
                        name,
                        Icon.ANALYSIS,
                        () -> Panes.open(PaneInput.of(study)).reveal(analyses.then(name))));
    Stream<Branch> runs =
        Runs.of(study.path()).stream()
            .map(
                run ->
                    leaf(
                        key,
                        Runs.label(run),
                        Icon.RESULTS,
                        () -> Panes.open(PaneInput.of(PaneInput.Kind.RUN, run, study))));
    List<Branch> groups =
        Stream.of(
                group(key, "Data", data), group(key, "Analyses", methods), group(key, "Runs", runs))
            .filter(group -> !group.children().isEmpty())
            .toList();
    return new Branch(
        key,
        String.valueOf(study.path().getFileName()),
        Icon.STUDY,
        () -> Faults.guard(() -> Panes.openFile(study.path())),
        groups);
  }

  private static Branch group(String study, String label, Stream<Branch> children) {
    return new Branch(study + ": " + label, label, Icon.FOLDER, () -> {}, children.toList());
  }

  private static Branch leaf(String study, String label, Icon icon, Runnable open) {
    return new Branch(study + ": " + label, label, icon, open, List.of());
  }

  /** The keys of this line and all under it. */
  Stream<String> keys() {
    return Stream.concat(Stream.of(key), children.stream().flatMap(Branch::keys));
  }
}
