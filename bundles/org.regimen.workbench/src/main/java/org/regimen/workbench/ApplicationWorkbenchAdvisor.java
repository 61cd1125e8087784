package org.regimen.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ErrorDialogs;

/** Opens the first editors at start-up, and asks before quitting while a study is running. */
final class ApplicationWorkbenchAdvisor extends WorkbenchAdvisor {
  private final Optional<Path> first;

  ApplicationWorkbenchAdvisor(Optional<Path> first) {
    this.first = first;
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return "org.regimen.workbench.layout";
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    return new ApplicationWindowAdvisor(window);
  }

  @Override
  public void postStartup() {
    PaneEditors.open(PaneInput.start());
    first.ifPresent(file -> ErrorDialogs.runOrShowError(() -> PaneEditors.openFile(file)));
  }

  @Override
  public boolean preShutdown() {
    List<StudyModel> running =
        WorkbenchModel.get().studies().stream().filter(study -> study.run().isPresent()).toList();
    return running.isEmpty()
        || ErrorDialogs.confirm("A study is still running, and its results will be lost.", "Quit");
  }

  @Override
  public void postShutdown() {
    WorkbenchModel.get().studies().forEach(StudyModel::cancel);
  }

  @Override
  public void eventLoopException(Throwable failure) {
    ErrorDialogs.show(failure);
  }
}
