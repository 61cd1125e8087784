package org.regimen.workbench.data;

import java.util.Optional;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.regimen.authoring.FindingLocation;
import org.regimen.workbench.model.EditToolBar;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Widgets;

/** The data editor's widgets: the table, its tool bars, the column summary and the timeline. */
final class DataEditorControls {
  private final DataEditorModel model;
  private final GridTable table;
  private final SortFilterBar finder;
  private final SummaryPanel summary;
  private final SubjectTimeline timeline;
  private CellFaults faults;

  DataEditorControls(Composite parent, DataEditorModel model, PaneInput input, Pane pane) {
    this.model = model;
    faults = new CellFaults(model, input.study());
    Composite top = Widgets.box(parent, 2, 4);
    Composite search = Widgets.box(parent, 5, 0);
    ((GridLayout) search.getLayout()).marginWidth = 8;
    Composite middle = Widgets.fill(Widgets.box(parent, 2, 0));
    boolean editable = input.kind() == PaneInput.Kind.DATA;
    table =
        Widgets.named(
            Widgets.fill(
                new GridTable(middle, model, GridLayers.of(model, () -> faults), editable)),
            "cells");
    finder = new SortFilterBar(search, model, table);
    summary = new SummaryPanel(middle, model);
    timeline = new SubjectTimeline(parent, model);
    tools(top, editable, pane);
    table.onSelection(this::updateSummaryAndTimeline);
    model.changes().add(table, this::updateSummaryAndTimeline);
    WorkbenchModel.get()
        .changes()
        .add(
            table,
            () -> {
              faults = new CellFaults(model, input.study());
              table.redraw();
            });
    table.select(new GridTable.Cell(0, 0));
  }

  private void tools(Composite top, boolean editable, Pane pane) {
    ToolBar bar = Widgets.fillHorizontally(Widgets.tools(top));
    Widgets.tool(
        bar,
        Icon.UP,
        "Sort up",
        "Show the rows by the current column, least first. The file keeps its order.",
        () -> finder.sort(false));
    Widgets.tool(
        bar,
        Icon.DOWN,
        "Sort down",
        "Show the rows by the current column, greatest first. The file keeps its order.",
        () -> finder.sort(true));
    Widgets.tool(bar, Icon.DATA, "Show all", "Show all rows, in the file's order", finder::reset);
    if (editable) {
      Widgets.tool(
          bar,
          Icon.ADD,
          "Add row",
          "Add an empty row below the current one",
          () -> afterCellCommit(table::addRow));
      Widgets.tool(
          bar,
          Icon.REMOVE,
          "Remove rows",
          "Remove every row that has a selected cell",
          () -> afterCellCommit(table::removeRows));
      EditToolBar.add(top, pane);
    } else {
      Widgets.tool(
          bar,
          Icon.SAVE,
          "Save as CSV...",
          "These rows are made from the study's data, and cannot be edited",
          pane::save);
    }
  }

  DataEditorModel model() {
    return model;
  }

  /** Commits any open cell editor, and then runs the work. */
  void afterCellCommit(Runnable work) {
    table.commitAndCloseActiveCellEditor();
    work.run();
  }

  /** Whether a cell is being typed in, which is a change that is not yet in the model. */
  boolean isTyping() {
    return !table.isDisposed() && table.getActiveCellEditor() != null;
  }

  void focus() {
    table.setFocus();
  }

  void find() {
    finder.focus();
  }

  void reveal(FindingLocation place) {
    if (model.position(row -> model.line(row) == place.line()) < 0) {
      finder.reset();
    }
    table.select(
        new GridTable.Cell(
            model.position(row -> model.line(row) == place.line()),
            Math.max(0, model.grid().header().indexOf(place.column()))));
    focus();
  }

  private void updateSummaryAndTimeline() {
    Optional<GridTable.Cell> cell = table.current();
    summary.show(
        cell.map(GridTable.Cell::column).orElse(0),
        cell.flatMap(at -> faults.of(model.shown()[at.position()], at.column())).orElse(""));
    cell.ifPresent(at -> timeline.show(model.shown()[at.position()], at.column()));
  }
}
