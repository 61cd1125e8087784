package org.regimen.workbench.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.ProjectFiles;
import org.regimen.workbench.model.StudyRuns;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Icon;

/**
 * A node of the navigator's tree, with its children.
 *
 * @param key identifies the node, so that it stays expanded when the tree is rebuilt
 */
record NavigatorNode(
    String key, String label, Icon icon, Runnable open, List<NavigatorNode> children) {
  /**
   * The node of a folder and its studies, using the open texts in place of their files. Any thread
   * may call this.
   */
  static NavigatorNode of(Path folder, Map<Path, StudyText> open) {
    return new NavigatorNode(
        folder.toString(),
        String.valueOf(Objects.requireNonNullElse(folder.getFileName(), folder)),
        Icon.FOLDER,
        () -> {},
        ProjectFiles.studies(folder, open).entrySet().stream()
            .map(study -> of(study.getKey(), study.getValue()))
            .toList());
  }

  private static NavigatorNode of(Path path, StudyText text) {
    String key = path.toString();
    KeyPath analyses = KeyPath.of("analyses");
    Stream<NavigatorNode> data =
        ProjectFiles.dataFiles(path, text).stream()
            .map(
                file ->
                    leaf(
                        key,
                        String.valueOf(file.getFileName()),
                        Icon.DATA,
                        opening(PaneInput.Kind.DATA, file, path)));
    Stream<NavigatorNode> methods =
        text.keys(analyses).stream()
            .map(name -> leaf(key, name, Icon.ANALYSIS, revealing(analyses.then(name), path)));
    Stream<NavigatorNode> runs =
        StudyRuns.of(path).stream()
            .map(
                run ->
                    leaf(
                        key,
                        StudyRuns.label(run),
                        Icon.RESULTS,
                        opening(PaneInput.Kind.RUN, run, path)));
    List<NavigatorNode> groups =
        Stream.of(
                group(key, "Data", data), group(key, "Analyses", methods), group(key, "Runs", runs))
            .filter(group -> !group.children().isEmpty())
            .toList();
    return new NavigatorNode(
        key,
        String.valueOf(path.getFileName()),
        Icon.STUDY,
        () -> ErrorDialogs.runOrShowError(() -> PaneEditors.openFile(path)),
        groups);
  }

  private static Runnable opening(PaneInput.Kind kind, Path file, Path study) {
    return () ->
        ErrorDialogs.runOrShowError(
            () -> PaneEditors.open(PaneInput.of(kind, file, WorkbenchModel.get().study(study))));
  }

  private static Runnable revealing(KeyPath key, Path study) {
    return () ->
        ErrorDialogs.runOrShowError(
            () -> PaneEditors.open(PaneInput.of(WorkbenchModel.get().study(study))).reveal(key));
  }

  private static NavigatorNode group(String study, String label, Stream<NavigatorNode> children) {
    return new NavigatorNode(study + ": " + label, label, Icon.FOLDER, () -> {}, children.toList());
  }

  private static NavigatorNode leaf(String study, String label, Icon icon, Runnable open) {
    return new NavigatorNode(study + ": " + label, label, icon, open, List.of());
  }

  /** The keys of this node and all its descendants. */
  Stream<String> keys() {
    return Stream.concat(Stream.of(key), children.stream().flatMap(NavigatorNode::keys));
  }
}
