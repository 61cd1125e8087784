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
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.Project;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Choosers;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Ui;

/** Saves edited data: text in place, and any other format as a new CSV file. */
record DataSaver(DataModel model, PaneInput input) {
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
                .filter(path -> !file.isChangedOnDisk() || Faults.confirmOverwrite(path))
            : newFile();
    if (target.isEmpty()) {
      return false;
    }
    GridFile saved = Background.await(() -> GridFile.write(target.get(), grid));
    written.run();
    if (file.isText()) {
      model.saved(saved);
    } else if (input.kind() == PaneInput.Kind.DATA) {
      model.saved(new GridFile(file.path(), grid, false, file.stamp()));
      moveTo(saved.path());
    }
    Desk.get().refresh();
    Desk.get().changes().fire();
    return true;
  }

  private Optional<Path> newFile() {
    String stem = String.valueOf(input.path().getFileName()).replaceFirst("\\.[^.]*$", "");
    return Choosers.fresh(
        "Save as a new CSV file",
        input
            .path()
            .resolveSibling(
                stem + (input.kind() == PaneInput.Kind.PREPARED ? "-rows" : "") + ".csv"),
        new Choosers.Filter("CSV", List.of(".csv")));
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
                Faults.confirm(
                    input.getName()
                        + " is unchanged. Should the study read "
                        + csv.getFileName()
                        + " in its place?",
                    "Use the New File"))
        .ifPresent(
            study -> {
              study.edit(text -> reading(csv, study.path(), text));
              // The study's editor is opened so that the user is asked to save this change.
              Panes.open(PaneInput.of(study));
            });
    Ui.later(
        Display.getCurrent(),
        () -> {
          Panes.close(input);
          Panes.open(
              new PaneInput(
                  PaneInput.Kind.DATA, FileNames.real(csv), FileNames.real(csv), input.study()));
        });
  }

  private StudyText reading(Path csv, Path study, StudyText before) {
    StudyText text = before;
    for (KeyPath key : Project.keysNaming(study, before, input.path())) {
      text = text.with(key, new DataSource(csv, Map.of()).nameFrom(study));
      for (String old : READING_KEYS) {
        text = text.cleared(key.parent().then(old), key.depth() - 1);
      }
    }
    return text;
  }
}
