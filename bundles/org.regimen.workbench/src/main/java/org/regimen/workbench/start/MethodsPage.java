package org.regimen.workbench.start;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Estimator;
import org.regimen.authoring.draft.StudyDraft;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The wizard's last page: the methods, the bootstrap, and where the study goes. */
final class MethodsPage extends WizardPage {
  private final Supplier<Suggestion> suggestion;
  private final Map<String, Button> boxes = new LinkedHashMap<>();
  private Optional<Suggestion> shown = Optional.empty();
  private int replicates = StudyDraft.REPLICATES;
  private @Nullable Text path;
  private @Nullable Label failures;

  /** The methods that suit the chosen roles, and the data file that the study would be beside. */
  record Suggestion(List<String> methods, Path data) {}

  MethodsPage(Supplier<Suggestion> suggestion) {
    super("methods", "Choose the methods", null);
    this.suggestion = suggestion;
    setDescription(
        "Those that suit your treatment are ticked. Each gets first models, which you can then change.");
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = Widgets.grid(new Composite(parent, SWT.NONE), 1, 10);
    setControl(page);
    Composite list = Widgets.fill(Widgets.box(page, 1, 0));
    ((GridData) list.getLayoutData()).heightHint = 200;
    new ScrolledPage(list)
        .refill(
            body -> {
              Composite grid = Widgets.box(body, 2, 0);
              for (Estimator estimator : WorkbenchModel.get().installed().estimators()) {
                Button box = new Button(grid, SWT.CHECK);
                box.setText(Widgets.escapeMnemonics(estimator.id()));
                box.addListener(SWT.Selection, event -> getContainer().updateButtons());
                boxes.put(estimator.id(), box);
                Widgets.secondaryText(grid, estimator.description());
              }
            });
    failures = Widgets.named(Widgets.paragraph(page, ""), "failures");
    Composite rows = Widgets.box(page, 3, 0);
    Widgets.label(rows, "Resamples");
    Spinner count = Widgets.named(new Spinner(rows, SWT.BORDER), "replicates");
    count.setValues(replicates, 0, 100_000, 0, 100, 500);
    count.addListener(SWT.Modify, event -> replicates = count.getSelection());
    Widgets.secondaryText(
        rows, "For the confidence intervals. 200 is enough for a first look, and 0 is quickest.");
    Widgets.label(rows, "Save the study as");
    path = Widgets.named(new Text(rows, SWT.BORDER), "study file");
    GridDataFactory.fillDefaults().span(2, 1).hint(100, SWT.DEFAULT).applyTo(path);
    path.addListener(SWT.Modify, event -> getContainer().updateButtons());
  }

  @Override
  public void setVisible(boolean visible) {
    if (visible && !shown.equals(Optional.of(suggestion.get()))) {
      Suggestion now = suggestion.get();
      shown = Optional.of(now);
      boxes.forEach((id, box) -> box.setSelection(now.methods().contains(id)));
      requireNonNull(path).setText(StudyDraft.unusedPathBeside(now.data()).toString());
    }
    super.setVisible(visible);
  }

  @Override
  public boolean isPageComplete() {
    return isCurrentPage() && !methods().isEmpty() && !requireNonNull(path).getText().isBlank();
  }

  List<String> methods() {
    return boxes.keySet().stream()
        .filter(id -> requireNonNull(boxes.get(id)).getSelection())
        .toList();
  }

  int replicates() {
    return replicates;
  }

  /**
   * The path of the new study. A relative name is resolved in the data file's folder, and ".yaml"
   * is appended unless the name has a YAML extension.
   */
  Path study() {
    String name = requireNonNull(path).getText().strip();
    return shown
        .orElseThrow()
        .data()
        .resolveSibling(name.matches("(?i).*\\.ya?ml") ? name : name + ".yaml");
  }

  /** Says why the study cannot be made as it is asked for. */
  void showError(String reasons) {
    Label label = requireNonNull(failures);
    Widgets.setMessage(label, reasons, TextColour.ERROR);
    label.getParent().layout();
  }
}
