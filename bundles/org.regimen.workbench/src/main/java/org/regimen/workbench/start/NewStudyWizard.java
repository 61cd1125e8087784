package org.regimen.workbench.start;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.regimen.authoring.draft.AnalysisDrafter;
import org.regimen.authoring.draft.RoleAssignment;
import org.regimen.authoring.draft.StudyDraft;
import org.regimen.authoring.draft.StudyDrafter;
import org.regimen.data.InputException;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Widgets;

/** The wizard that generates a study from a data file, as {@code regimen init} does. */
public final class NewStudyWizard extends Wizard {
  private final DataFilePage file = new DataFilePage();
  private final RolesPage roles = new RolesPage(file::preview);
  private final MethodsPage methods = new MethodsPage(this::suggestion);
  private Optional<Path> made = Optional.empty();

  private NewStudyWizard() {}

  /** Runs the wizard, and opens the study that it makes. */
  public static void open() throws IOException {
    NewStudyWizard wizard = new NewStudyWizard();
    wizard.setWindowTitle("New study");
    wizard.setNeedsProgressMonitor(true);
    wizard.setDefaultPageImageDescriptor(
        ImageDescriptor.createFromImageDataProvider(
            zoom -> Icon.REGIMEN.image().getImageData(3 * zoom)));
    List.of(wizard.file, wizard.roles, wizard.methods).forEach(wizard::addPage);
    WizardDialog dialog = new WizardDialog(Widgets.shell(), wizard);
    dialog.setHelpAvailable(false);
    dialog.open();
    if (wizard.made.isPresent()) {
      PaneEditors.openFile(wizard.made.get());
    }
  }

  private MethodsPage.Suggestion suggestion() {
    return new MethodsPage.Suggestion(
        AnalysisDrafter.suitableEstimators(roles.treatment()),
        file.preview().orElseThrow().source().file());
  }

  @Override
  public boolean performFinish() {
    try {
      Path study = methods.study();
      StudyDraft.requireAbsent(study);
      StudyDraft draft = draft(study);
      String failures =
          draft.methods().stream()
              .flatMap(
                  method ->
                      method
                          .failure()
                          .map(
                              fault ->
                                  method.id()
                                      + " does not run. "
                                      + fault.where()
                                      + ": "
                                      + fault.what()
                                      + " "
                                      + fault.remedy())
                          .stream())
              .collect(Collectors.joining("\n\n"));
      if (!draft.anyMethodRuns()) {
        methods.showError(failures.lines().findFirst().orElse(""));
      }
      if (failures.isEmpty()
          || ErrorDialogs.confirm(
              failures
                  + (draft.anyMethodRuns()
                      ? "\n\nYou can add it later, from the study's editor."
                      : "\n\nGo back to change the roles, or make the study anyway and mend its faults in the editor."),
              draft.anyMethodRuns() ? "Leave It Out" : "Make It Anyway")) {
        draft.saveAs(study);
        made = Optional.of(study);
      }
    } catch (InterruptedException cancelled) {
      methods.showError("");
    } catch (InvocationTargetException e) {
      methods.showError(
          e.getCause() instanceof CancellationException
              ? ""
              : ErrorDialogs.explain(requireNonNull(e.getCause())));
    } catch (IOException | InputException | InvalidPathException e) {
      methods.showError(
          e instanceof InvalidPathException
              ? "That is not a possible file name."
              : ErrorDialogs.explain(e));
    }
    return made.isPresent();
  }

  private StudyDraft draft(Path study) throws InvocationTargetException, InterruptedException {
    DataFilePage.Preview data = file.preview().orElseThrow();
    RoleAssignment chosen = roles.roles();
    List<String> ids = methods.methods();
    int replicates = methods.replicates();
    CompletableFuture<StudyDraft> draft = new CompletableFuture<>();
    getContainer()
        .run(
            true,
            true,
            progress -> {
              progress.beginTask("Trying each method on your data", IProgressMonitor.UNKNOWN);
              draft.complete(
                  new StudyDrafter(
                          WorkbenchModel.get().cachingEngine(), data.source(), data.table(), chosen)
                      .draft(
                          study,
                          ids,
                          replicates,
                          new RunMonitor() {
                            @Override
                            public boolean isCancelled() {
                              return progress.isCanceled();
                            }
                          }));
            });
    return draft.join();
  }
}
