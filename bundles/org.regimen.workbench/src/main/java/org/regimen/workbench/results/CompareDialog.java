package org.regimen.workbench.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.StudyRuns;
import org.regimen.workbench.ui.Widgets;

/** Asks which two runs of a study to compare. */
public final class CompareDialog extends Dialog {
  private final List<Path> runs;
  private final int[] chosen;

  private CompareDialog(List<Path> runs, int second) {
    super(Widgets.shell());
    this.runs = runs;
    chosen = new int[] {second + 1 < runs.size() ? second + 1 : second - 1, second};
  }

  /** Opens the dialog with a run and its neighbour preselected, and then opens the comparison. */
  public static void open(StudyModel study, Optional<Path> run) {
    List<Path> runs = StudyRuns.of(study.path());
    if (runs.size() < 2) {
      MessageDialog.openInformation(
          Widgets.shell(),
          "Compare two runs",
          "This study has fewer than two runs. Change it and run it again: every run is kept.");
      return;
    }
    CompareDialog dialog = new CompareDialog(runs, Math.max(0, run.map(runs::indexOf).orElse(0)));
    if (dialog.open() == OK) {
      PaneEditors.open(
          new PaneInput(
              PaneInput.Kind.COMPARISON,
              runs.get(dialog.chosen[0]),
              runs.get(dialog.chosen[1]),
              Optional.of(study)));
    }
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Compare two runs");
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = Widgets.box(parent, 2, 14);
    for (int side : new int[] {0, 1}) {
      Widgets.label(area, side == 0 ? "Run A" : "Run B");
      Combo combo =
          Widgets.withWidth(
              Widgets.combo(area, SWT.READ_ONLY, runs.stream().map(StudyRuns::label).toList()),
              280);
      combo.select(chosen[side]);
      combo.addListener(SWT.Selection, event -> chosen[side] = combo.getSelectionIndex());
    }
    return area;
  }
}
