package org.regimen.workbench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Display;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.draft.DataSource;
import org.regimen.authoring.grid.Grid;
import org.regimen.authoring.grid.GridFile;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.ProjectFiles;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.FileDialogs;
import org.regimen.workbench.ui.Widgets;

/** Saves edited data: text in place, and any other format as a new CSV file. */
record DataSaver(DataEditorModel model, PaneInput input) {
  private static final List<String> READING_KEYS =
      List.of("sheet", "encoding", "separator", "decimal", "header_line");

  /**
   * Saves the data, and returns whether it did. {@code written} runs before listeners are notified,
   * so that the editor does not take its own save for an outside change and reload.
   */
  boolean save(Runnable written) throws IOException {
    GridFile file = model.loaded().file();
    Grid grid = model.grid();
    Optional<Path> target =
        file.isText()
            ? Optional.of(file.path())
                .filter(path -> !file.isChangedOnDisk() || ErrorDialogs.confirmOverwrite(path))
            : newFile();
    if (target.isEmpty()) {
      return false;
    }
    GridFile saved = BackgroundWorker.await(() -> GridFile.write(target.get(), grid));
    written.run();
    if (file.isText()) {
      model.saved(saved);
    } else if (input.kind() == PaneInput.Kind.DATA) {
      model.saved(new GridFile(file.path(), grid, false, file.stamp()));
      moveTo(saved.path());
    }
    WorkbenchModel.get().refresh();
    WorkbenchModel.get().changes().fire();
    return true;
  }

  private Optional<Path> newFile() {
    String stem = String.valueOf(input.path().getFileName()).replaceFirst("\\.[^.]*$", "");
    return FileDialogs.chooseToSave(
        "Save as a new CSV file",
        input
            .path()
            .resolveSibling(
                stem + (input.kind() == PaneInput.Kind.PREPARED ? "-rows" : "") + ".csv"),
        new FileDialogs.Filter("CSV", List.of(".csv")));
  }

  /**
   * Replaces this editor by one on the new CSV file, which alone has the edits, and offers to point
   * the study at that file.
   */
  private void moveTo(Path csv) {
    input
        .study()
        .filter(study -> study.dataFiles().contains(input.path()))
        .filter(
            study ->
                ErrorDialogs.confirm(
                    input.getName()
                        + " is unchanged. Should the study read "
                        + csv.getFileName()
                        + " in its place?",
                    "Use the New File"))
        .ifPresent(
            study -> {
              study.edit(text -> withDataFileReplaced(csv, study.path(), text));
              // The study's editor is opened so that the user is asked to save this change.
              PaneEditors.open(PaneInput.of(study));
            });
    Widgets.asyncExec(
        Display.getCurrent(),
        () -> {
          PaneEditors.close(input);
          PaneEditors.open(
              new PaneInput(
                  PaneInput.Kind.DATA,
                  FileNames.canonical(csv),
                  FileNames.canonical(csv),
                  input.study()));
        });
  }

  private StudyText withDataFileReplaced(Path csv, Path study, StudyText before) {
    StudyText text = before;
    for (KeyPath key : ProjectFiles.keysNaming(study, before, input.path())) {
      text = text.with(key, new DataSource(csv, Map.of()).pathFromStudy(study));
      for (String old : READING_KEYS) {
        text = text.cleared(key.parent().then(old), key.depth() - 1);
      }
    }
    return text;
  }
}
