package org.regimen.workbench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.regimen.api.Estimator;
import org.regimen.api.Findings;
import org.regimen.authoring.draft.AnalysisDrafter;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.study.RunRequest;
import org.regimen.workbench.form.EntryFields;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** Asks for the method and the name of a new analysis, and adds it with its first models. */
final class AnalysisDialog extends Dialog {
  private final StudyModel study;
  private final List<Estimator> estimators = WorkbenchModel.get().installed().estimators();
  private int chosen;
  private String name = "";

  private AnalysisDialog(StudyModel study) {
    super(Widgets.shell());
    this.study = study;
  }

  /** Returns the path of the analysis, if one was added. */
  static Optional<KeyPath> add(StudyModel study) throws IOException {
    AnalysisDialog dialog = new AnalysisDialog(study);
    if (dialog.open() != OK) {
      return Optional.empty();
    }
    Estimator estimator = dialog.estimators.get(dialog.chosen);
    StudyText text = study.text();
    Path path = study.path();
    StudyText added =
        BackgroundWorker.await(
            () ->
                new Findings()
                    .attempt(
                        () ->
                            WorkbenchModel.get()
                                .cachingEngine()
                                .check(RunRequest.of(path), text.text())
                                .preparedRows()
                                .map(
                                    table ->
                                        AnalysisDrafter.forExistingStudy(text, table)
                                            .add(text, dialog.name, estimator)))
                    .flatMap(found -> found)
                    .orElseGet(
                        () -> AnalysisDrafter.withEstimatorOnly(text, dialog.name, estimator)));
    study.edit(unused -> added);
    return Optional.of(AnalysisForm.ALL.then(dialog.name));
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Add an analysis");
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = Widgets.box(parent, 2, 14);
    Widgets.label(area, "Method");
    Combo method =
        Widgets.named(
            Widgets.fillHorizontally(
                Widgets.combo(
                    area, SWT.READ_ONLY, estimators.stream().map(Estimator::id).toList())),
            "method");
    Widgets.label(area, "");
    Label description = Widgets.secondaryText(area, "");
    GridDataFactory.fillDefaults().hint(420, 70).applyTo(description);
    Widgets.label(area, "Name");
    Text title = Widgets.named(Widgets.fillHorizontally(new Text(area, SWT.BORDER)), "name");
    Widgets.label(area, "");
    Label note = Widgets.secondaryText(area, "");
    title.addListener(
        SWT.Modify,
        event -> {
          name = title.getText().strip();
          Optional<String> objection = EntryFields.nameError(study, AnalysisForm.ALL, name);
          Widgets.setMessage(note, objection.orElse(""), TextColour.ERROR);
          Optional.ofNullable(getButton(IDialogConstants.OK_ID))
              .ifPresent(ok -> ok.setEnabled(objection.isEmpty()));
        });
    method.addListener(
        SWT.Selection,
        event -> {
          chosen = method.getSelectionIndex();
          Widgets.setMessage(description, estimators.get(chosen).description(), TextColour.QUIET);
          title.setText(
              IntStream.iterate(1, k -> k + 1)
                  .mapToObj(k -> method.getText() + (k == 1 ? "" : " " + k))
                  .filter(free -> EntryFields.nameError(study, AnalysisForm.ALL, free).isEmpty())
                  .findFirst()
                  .orElseThrow());
        });
    method.select(0);
    method.notifyListeners(SWT.Selection, new Event());
    return area;
  }
}
