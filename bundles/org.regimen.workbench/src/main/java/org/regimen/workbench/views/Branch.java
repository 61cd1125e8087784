package org.regimen.workbench.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.Project;
import org.regimen.workbench.model.Runs;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Icon;

/**
 * A node of the navigator's tree, with its children.
 *
 * @param key identifies the node, so that it stays expanded when the tree is rebuilt
 */
record Branch(String key, String label, Icon icon, Runnable open, List<Branch> children) {
  /**
   * The node of a folder and its studies, using the open texts in place of their files. Any thread
   * may call this.
   */
  static Branch of(Path folder, Map<Path, StudyText> open) {
    return new Branch(
        folder.toString(),
        String.valueOf(Objects.requireNonNullElse(folder.getFileName(), folder)),
        Icon.FOLDER,
        () -> {},
        Project.studies(folder, open).entrySet().stream()
            .map(study -> of(study.getKey(), study.getValue()))
            .toList());
  }

  private static Branch of(Path path, StudyText text) {
    String key = path.toString();
    KeyPath analyses = KeyPath.of("analyses");
    Stream<Branch> data =
        Project.dataFiles(path, text).stream()
            .map(
                file ->
                    leaf(
                        key,
                        String.valueOf(file.getFileName()),
                        Icon.DATA,
                        opening(PaneInput.Kind.DATA, file, path)));
    Stream<Branch> methods =
        text.keys(analyses).stream()
            .map(name -> leaf(key, name, Icon.ANALYSIS, revealing(analyses.then(name), path)));
    Stream<Branch> runs =
        Runs.of(path).stream()
            .map(
                run ->
                    leaf(
                        key,
                        Runs.label(run),
                        Icon.RESULTS,
                        opening(PaneInput.Kind.RUN, run, path)));
    List<Branch> groups =
        Stream.of(
                group(key, "Data", data), group(key, "Analyses", methods), group(key, "Runs", runs))
            .filter(group -> !group.children().isEmpty())
            .toList();
    return new Branch(
        key,
        String.valueOf(path.getFileName()),
        Icon.STUDY,
        () -> Faults.guard(() -> Panes.openFile(path)),
        groups);
  }

  private static Runnable opening(PaneInput.Kind kind, Path file, Path study) {
    return () -> Faults.guard(() -> Panes.open(PaneInput.of(kind, file, Desk.get().study(study))));
  }

  private static Runnable revealing(KeyPath key, Path study) {
    return () -> Faults.guard(() -> Panes.open(PaneInput.of(Desk.get().study(study))).reveal(key));
  }

  private static Branch group(String study, String label, Stream<Branch> children) {
    return new Branch(study + ": " + label, label, Icon.FOLDER, () -> {}, children.toList());
  }

  private static Branch leaf(String study, String label, Icon icon, Runnable open) {
    return new Branch(study + ": " + label, label, icon, open, List.of());
  }

  /** The keys of this node and all its descendants. */
  Stream<String> keys() {
    return Stream.concat(Stream.of(key), children.stream().flatMap(Branch::keys));
  }
}
