package org.regimen.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Faults;

/** Opens the first editors at start-up, and asks before quitting while a study is running. */
final class Advisor extends WorkbenchAdvisor {
  private final Optional<Path> first;

  Advisor(Optional<Path> first) {
    this.first = first;
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return "org.regimen.workbench.layout";
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    return new WindowAdvisor(window);
  }

  @Override
  public void postStartup() {
    Panes.open(PaneInput.start());
    first.ifPresent(file -> Faults.guard(() -> Panes.openFile(file)));
  }

  @Override
  public boolean preShutdown() {
    List<StudyModel> running =
        Desk.get().studies().stream().filter(study -> study.run().isPresent()).toList();
    return running.isEmpty()
        || Faults.confirm("A study is still running, and its results will be lost.", "Quit");
  }

  @Override
  public void postShutdown() {
    Desk.get().studies().forEach(StudyModel::cancel);
  }

  @Override
  public void eventLoopException(Throwable failure) {
    Faults.show(failure);
  }
}
