package org.regimen.workbench.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.regimen.authoring.FileNames;
import org.regimen.workbench.ui.FileDialogs;

/** Opens and finds the editors of the one window. */
public final class PaneEditors {
  private PaneEditors() {}

  public static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Brings an editor to the front, opening it if need be. */
  public static Pane open(PaneInput input) {
    PaneInput known =
        all().map(PaneHolder::input).filter(input::showsSameAs).findFirst().orElse(input);
    try {
      return ((PaneHolder) page().openEditor(known, "org.regimen.workbench.editor"))
          .pane()
          .orElseThrow();
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Closes an editor, if it is open, without asking. */
  public static void close(PaneInput input) {
    all()
        .filter(holder -> holder.input().showsSameAs(input))
        .toList()
        .forEach(holder -> page().closeEditor((IEditorPart) holder, false));
  }

  /** Opens a study, or any other file as data. */
  public static void openFile(Path file) throws IOException {
    if (ProjectFiles.isYaml(file)) {
      StudyModel study = WorkbenchModel.get().study(file);
      RecentStudies.add(study.path());
      WorkbenchModel.get().addToNavigator(study);
      open(PaneInput.of(study));
    } else {
      open(
          new PaneInput(
              PaneInput.Kind.DATA,
              FileNames.canonical(file),
              FileNames.canonical(file),
              Optional.empty()));
    }
  }

  /** Asks for a file, and opens it. */
  public static void choose() throws IOException {
    Optional<Path> file =
        FileDialogs.chooseToOpen(
            "Open a study or a data file",
            new FileDialogs.Filter("Studies", List.of(".yaml", ".yml")),
            WorkbenchModel.get().dataFilter());
    if (file.isPresent()) {
      openFile(file.get());
    }
  }

  /** The pane in front. */
  public static Optional<Pane> active() {
    return front().flatMap(PaneHolder::pane);
  }

  /** Whether the pane in front is a study's editor, or one of its data. */
  public static boolean isEditing() {
    return front()
        .map(PaneHolder::input)
        .filter(
            input ->
                input.study().isPresent()
                    && input.kind() != PaneInput.Kind.RUN
                    && input.kind() != PaneInput.Kind.COMPARISON)
        .isPresent();
  }

  /** The study that the pane in front belongs to. */
  public static Optional<StudyModel> activeStudy() {
    return front().flatMap(holder -> holder.input().study());
  }

  /** The editors of a study's data files that have unsaved changes. */
  public static List<PaneHolder> unsavedData(StudyModel study) {
    return all()
        .filter(
            holder ->
                holder.input().kind() == PaneInput.Kind.DATA
                    && holder.pane().filter(Pane::isDirty).isPresent())
        .filter(holder -> study.dataFiles().contains(holder.input().path()))
        .toList();
  }

  /** Whether some editor belongs to a study. */
  static boolean shows(StudyModel study) {
    return all().anyMatch(holder -> holder.input().study().equals(Optional.of(study)));
  }

  private static Optional<PaneHolder> front() {
    return pages()
        .<IEditorPart>map(IWorkbenchPage::getActiveEditor)
        .filter(PaneHolder.class::isInstance)
        .map(PaneHolder.class::cast)
        .findFirst();
  }

  private static Stream<PaneHolder> all() {
    return pages()
        .flatMap(page -> Stream.of(page.getEditorReferences()))
        .map(reference -> reference.getEditor(false))
        .filter(PaneHolder.class::isInstance)
        .map(PaneHolder.class::cast);
  }

  /** There is no page while the window opens or closes. */
  private static Stream<IWorkbenchPage> pages() {
    return Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
        .map(IWorkbenchWindow::getActivePage)
        .filter(Objects::nonNull);
  }
}
