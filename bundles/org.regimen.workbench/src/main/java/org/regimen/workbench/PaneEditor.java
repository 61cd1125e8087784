package org.regimen.workbench;

import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.ISaveablePart2;
import org.eclipse.ui.part.EditorPart;
import org.jspecify.annotations.Nullable;
import org.regimen.workbench.data.DataPane;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneHolder;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.results.ComparisonPane;
import org.regimen.workbench.results.RunPane;
import org.regimen.workbench.start.StartPane;
import org.regimen.workbench.study.StudyPane;
import org.regimen.workbench.ui.Widgets;

/** Shows one pane as an Eclipse editor, which gives it a tab and a prompt for unsaved changes. */
public final class PaneEditor extends EditorPart implements PaneHolder, ISaveablePart2 {
  private @Nullable Pane pane;

  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
    setPartName(input.getName());
    setTitleImage(input().kind().icon().image());
  }

  @Override
  public PaneInput input() {
    return (PaneInput) getEditorInput();
  }

  @Override
  public Optional<Pane> pane() {
    return Optional.ofNullable(pane);
  }

  @Override
  public void createPartControl(Composite parent) {
    Composite body =
        Widgets.withListBackground(Widgets.grid(new Composite(parent, SWT.NONE), 1, 0));
    PaneInput input = input();
    Optional<StudyModel> study = input.study();
    pane =
        switch (input.kind()) {
          case START -> new StartPane(body);
          case STUDY -> new StudyPane(body, study.orElseThrow());
          case DATA, PREPARED -> new DataPane(body, input);
          case RUN -> new RunPane(body, input.path(), study.orElseThrow());
          case COMPARISON -> new ComparisonPane(body, input.path(), input.other());
        };
    study.ifPresent(WorkbenchModel.get()::retain);
    // The release is queued twice so that it runs after the revert that a study's pane queues when
    // it is closed with unsaved changes.
    body.addDisposeListener(
        event ->
            Widgets.asyncExec(
                event.display,
                () -> Widgets.asyncExec(event.display, WorkbenchModel.get()::releaseUnused)));
    WorkbenchModel.get().changes().add(body, () -> firePropertyChange(IEditorPart.PROP_DIRTY));
  }

  @Override
  public boolean isDirty() {
    return pane != null && pane.isDirty();
  }

  @Override
  public int promptToSaveOnClose() {
    int answer =
        MessageDialog.open(
            MessageDialog.QUESTION,
            getSite().getShell(),
            "Unsaved changes",
            "Save the changes to " + getPartName() + "?",
            SWT.NONE,
            "Save",
            "Don't Save",
            "Cancel");
    // Saving here lets a failure keep the editor open.
    return answer == 1 || (answer == 0 && pane != null && pane.save()) ? NO : CANCEL;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    monitor.setCanceled(pane != null && !pane.save());
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSaveAs() {
    throw new UnsupportedOperationException("Save As is not offered");
  }

  @Override
  public void setFocus() {
    pane().ifPresent(Pane::focus);
  }
}
