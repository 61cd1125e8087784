package org.regimen.workbench.views;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.FindingLocation;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Widgets;

/** Lists the findings of the active study's check. Clicking one opens its field, line or cell. */
public final class ProblemsView extends ViewPart {
  private List<StudyCheck.Problem> shown = List.of();
  private @Nullable Table focus;

  @Override
  public void createPartControl(Composite parent) {
    Composite body =
        Widgets.withListBackground(Widgets.grid(new Composite(parent, SWT.NONE), 2, 0));
    Table table =
        Widgets.named(Widgets.fill(new Table(body, SWT.SINGLE | SWT.FULL_SELECTION)), "problems");
    focus = table;
    ((GridData) table.getLayoutData()).widthHint = 400;
    TableColumn where = new TableColumn(table, SWT.NONE);
    TableColumn what = new TableColumn(table, SWT.NONE);
    table.addListener(
        SWT.Resize,
        event -> {
          where.setWidth(table.getClientArea().width * 2 / 5);
          what.setWidth(table.getClientArea().width - where.getWidth() - 4);
        });
    Text detail =
        Widgets.named(
            Widgets.fill(new Text(body, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL)),
            "problem");
    ((GridData) detail.getLayoutData()).widthHint = 200;
    table.addListener(SWT.Selection, event -> explain(table, detail));
    table.addListener(SWT.DefaultSelection, event -> revealSelected(table));
    table.addListener(
        SWT.MouseUp,
        event -> {
          if (table.getItem(new Point(event.x, event.y)) != null) {
            revealSelected(table);
          }
        });
    WorkbenchModel.get()
        .changes()
        .add(
            table,
            () -> {
              fill(table, PaneEditors.activeStudy().map(StudyModel::problems).orElse(List.of()));
              explain(table, detail);
              if (Widgets.setShown(table, !shown.isEmpty())) {
                body.layout();
              }
              // The view is hidden unless a study or its data is being edited, to leave more room.
              getSite()
                  .getService(MPart.class)
                  .getCurSharedRef()
                  .getParent()
                  .setVisible(PaneEditors.isEditing());
            });
  }

  private void fill(Table table, List<StudyCheck.Problem> problems) {
    if (!problems.equals(shown)) {
      shown = problems;
      table.removeAll();
      for (StudyCheck.Problem problem : problems) {
        TableItem item = new TableItem(table, SWT.NONE);
        item.setImage(Icon.of(problem.finding().severity()).image());
        item.setText(new String[] {where(problem), problem.finding().what()});
      }
      table.select(0);
    }
  }

  /** A place in the study is named by its keys, since a user of the forms sees no lines. */
  private static String where(StudyCheck.Problem problem) {
    return problem.paths().stream()
        .filter(path -> path.depth() > 0)
        .findFirst()
        .map(path -> String.join(" \u203A ", path.keys()).replaceFirst(" \u203A \\d+$", ""))
        .orElse(problem.finding().where());
  }

  private void explain(Table table, Text detail) {
    int index = table.getSelectionIndex();
    String none =
        PaneEditors.activeStudy()
            .map(
                study ->
                    study.lastCheck().isEmpty()
                        ? "Checking..."
                        : "No problems in " + study.path().getFileName() + " or its data.")
            .orElse("Faults in a study or its data are listed here as you type.");
    String text =
        index < 0 ? none : shown.get(index).finding().where() + ": " + shown.get(index).message();
    if (!text.equals(detail.getText())) {
      detail.setText(text);
    }
  }

  private void revealSelected(Table table) {
    if (table.getSelectionIndex() >= 0) {
      FindingLocation place = shown.get(table.getSelectionIndex()).place();
      PaneEditors.activeStudy()
          .ifPresent(
              study ->
                  Widgets.asyncExec(
                      table,
                      () ->
                          PaneEditors.open(
                                  study.dataFiles().stream()
                                      .filter(place::isIn)
                                      .findFirst()
                                      .map(file -> PaneInput.of(PaneInput.Kind.DATA, file, study))
                                      .orElse(PaneInput.of(study)))
                              .reveal(place)));
    }
  }

  @Override
  public void setFocus() {
    requireNonNull(focus).setFocus();
  }
}
