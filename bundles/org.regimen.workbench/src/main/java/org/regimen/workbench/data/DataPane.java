package org.regimen.workbench.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.FileStamp;
import org.regimen.authoring.Place;
import org.regimen.authoring.text.KeyPath;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Ui;

/** The data editor. It reads its file in the background, and again if something else changes it. */
public final class DataPane implements Pane {
  private final Composite parent;
  private final PaneInput input;
  private final Background reader;
  private Optional<DataView> view = Optional.empty();
  private Optional<Place> wanted = Optional.empty();
  private List<Object> source = List.of();

  public DataPane(Composite parent, PaneInput input) {
    this.parent = parent;
    this.input = input;
    reader = Background.of(parent, "Reading data");
    Ui.aside(Ui.box(parent, 1, 16), "Reading...");
    follow();
    Desk.get().files().add(parent, this::follow);
    Desk.get()
        .changes()
        .add(
            parent,
            () -> {
              if (parent.isVisible() && input.study().filter(StudyModel::isChecking).isEmpty()) {
                follow();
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
        input.study().map(study -> study.text().meaning(KeyPath.of("data"))).orElse(""));
  }

  private void follow() {
    if (!isDirty() && !source().equals(source)) {
      source = source();
      reader.run(
          Loaded.reader(input),
          loaded ->
              replace(
                  () -> {
                    DataView made = new DataView(parent, new DataModel(loaded), input, this);
                    view = Optional.of(made);
                    parent.layout(true, true);
                    if (Panes.active().filter(this::equals).isPresent()) {
                      made.focus();
                    }
                    wanted.ifPresent(this::reveal);
                  }),
          failure -> replace(() -> Ui.failure(parent, failure)));
    }
  }

  private void replace(Runnable contents) {
    if (!isDirty()) {
      view = Optional.empty();
      Ui.refill(parent, contents);
    }
  }

  @Override
  public void focus() {
    view.ifPresentOrElse(DataView::focus, parent::forceFocus);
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
            shown.settled(
                () ->
                    Faults.guard(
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
    view.ifPresent(shown -> shown.settled(shown.model()::undo));
  }

  @Override
  public void redo() {
    view.ifPresent(shown -> shown.settled(shown.model()::redo));
  }

  @Override
  public boolean canFind() {
    return true;
  }

  @Override
  public void find() {
    view.ifPresent(DataView::find);
  }

  @Override
  public void reveal(Place place) {
    wanted = view.isEmpty() ? Optional.of(place) : Optional.empty();
    view.ifPresent(shown -> shown.reveal(place));
  }
}
