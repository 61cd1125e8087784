package org.regimen.workbench.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.FileStamp;
import org.regimen.authoring.FindingLocation;
import org.regimen.authoring.text.KeyPath;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Widgets;

/** The data editor. It reads its file in the background, and again if something else changes it. */
public final class DataPane implements Pane {
  private final Composite parent;
  private final PaneInput input;
  private final BackgroundWorker reader;
  private Optional<DataEditorControls> view = Optional.empty();
  private Optional<FindingLocation> pendingLocation = Optional.empty();
  private List<Object> source = List.of();

  public DataPane(Composite parent, PaneInput input) {
    this.parent = parent;
    this.input = input;
    reader = BackgroundWorker.of(parent, "Reading data");
    Widgets.secondaryText(Widgets.box(parent, 1, 16), "Reading...");
    reloadIfChanged();
    WorkbenchModel.get().fileChanges().add(parent, this::reloadIfChanged);
    WorkbenchModel.get()
        .changes()
        .add(
            parent,
            () -> {
              if (parent.isVisible() && input.study().filter(StudyModel::isChecking).isEmpty()) {
                reloadIfChanged();
              }
            });
  }

  /**
   * The inputs that decide whether to reload: the data files' stamps and the study's data section.
   */
  private List<Object> source() {
    List<Path> files =
        input.kind() == PaneInput.Kind.PREPARED
            ? input.study().orElseThrow().dataFiles()
            : List.of(input.path());
    return List.of(
        files.stream().map(FileStamp::of).toList(),
        input.study().map(study -> study.text().canonicalYaml(KeyPath.of("data"))).orElse(""));
  }

  private void reloadIfChanged() {
    if (!isDirty() && !source().equals(source)) {
      source = source();
      reader.run(
          LoadedData.reader(input),
          loaded ->
              replace(
                  () -> {
                    DataEditorControls made =
                        new DataEditorControls(parent, new DataEditorModel(loaded), input, this);
                    view = Optional.of(made);
                    parent.layout(true, true);
                    if (PaneEditors.active().filter(this::equals).isPresent()) {
                      made.focus();
                    }
                    pendingLocation.ifPresent(this::reveal);
                  }),
          failure -> replace(() -> Widgets.failure(parent, failure)));
    }
  }

  private void replace(Runnable contents) {
    if (!isDirty()) {
      view = Optional.empty();
      Widgets.refill(parent, contents);
    }
  }

  @Override
  public void focus() {
    view.ifPresentOrElse(DataEditorControls::focus, parent::forceFocus);
  }

  @Override
  public boolean isDirty() {
    return view.filter(shown -> shown.model().isDirty() || shown.isTyping()).isPresent();
  }

  @Override
  public boolean save() {
    boolean[] saved = {false};
    view.ifPresent(
        shown ->
            shown.afterCellCommit(
                () ->
                    ErrorDialogs.runOrShowError(
                        () ->
                            saved[0] =
                                new DataSaver(shown.model(), input)
                                    .save(() -> source = source()))));
    return saved[0];
  }

  @Override
  public boolean canUndo() {
    return view.filter(shown -> shown.model().canUndo()).isPresent();
  }

  @Override
  public boolean canRedo() {
    return view.filter(shown -> shown.model().canRedo()).isPresent();
  }

  @Override
  public void undo() {
    view.ifPresent(shown -> shown.afterCellCommit(shown.model()::undo));
  }

  @Override
  public void redo() {
    view.ifPresent(shown -> shown.afterCellCommit(shown.model()::redo));
  }

  @Override
  public boolean canFind() {
    return true;
  }

  @Override
  public void find() {
    view.ifPresent(DataEditorControls::find);
  }

  @Override
  public void reveal(FindingLocation place) {
    pendingLocation = view.isEmpty() ? Optional.of(place) : Optional.empty();
    view.ifPresent(shown -> shown.reveal(place));
  }
}
