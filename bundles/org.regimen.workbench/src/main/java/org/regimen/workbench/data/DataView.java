package org.regimen.workbench.data;

import java.util.Optional;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.regimen.authoring.Place;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.EditTools;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Ui;

/** The data editor's widgets: the table, its tool bars, the column summary and the timeline. */
final class DataView {
  private final DataModel model;
  private final GridTable table;
  private final Finder finder;
  private final SummaryPanel summary;
  private final Timeline timeline;
  private CellFaults faults;

  DataView(Composite parent, DataModel model, PaneInput input, Pane pane) {
    this.model = model;
    faults = new CellFaults(model, input.study());
    Composite top = Ui.box(parent, 2, 4);
    Composite search = Ui.box(parent, 5, 0);
    ((GridLayout) search.getLayout()).marginWidth = 8;
    Composite middle = Ui.fill(Ui.box(parent, 2, 0));
    boolean editable = input.kind() == PaneInput.Kind.DATA;
    table =
        Ui.named(
            Ui.fill(new GridTable(middle, model, GridLayers.of(model, () -> faults), editable)),
            "cells");
    finder = new Finder(search, model, table);
    summary = new SummaryPanel(middle, model);
    timeline = new Timeline(parent, model);
    tools(top, editable, pane);
    table.onSelection(this::describe);
    model.changes().add(table, this::describe);
    Desk.get()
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
    ToolBar bar = Ui.wide(Ui.tools(top));
    Ui.tool(
        bar,
        Icon.UP,
        "Sort up",
        "Show the rows by the current column, least first. The file keeps its order.",
        () -> finder.sort(false));
    Ui.tool(
        bar,
        Icon.DOWN,
        "Sort down",
        "Show the rows by the current column, greatest first. The file keeps its order.",
        () -> finder.sort(true));
    Ui.tool(bar, Icon.DATA, "Show all", "Show all rows, in the file's order", finder::reset);
    if (editable) {
      Ui.tool(
          bar,
          Icon.ADD,
          "Add row",
          "Add an empty row below the current one",
          () -> settled(table::addRow));
      Ui.tool(
          bar,
          Icon.REMOVE,
          "Remove rows",
          "Remove every row that has a selected cell",
          () -> settled(table::removeRows));
      EditTools.add(top, pane);
    } else {
      Ui.tool(
          bar,
          Icon.SAVE,
          "Save as CSV...",
          "These rows are made from the study's data, and cannot be edited",
          pane::save);
    }
  }

  DataModel model() {
    return model;
  }

  /** Commits any open cell editor, and then runs the work. */
  void settled(Runnable work) {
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

  void reveal(Place place) {
    if (model.position(row -> model.line(row) == place.line()) < 0) {
      finder.reset();
    }
    table.select(
        new GridTable.Cell(
            model.position(row -> model.line(row) == place.line()),
            Math.max(0, model.grid().header().indexOf(place.column()))));
    focus();
  }

  private void describe() {
    Optional<GridTable.Cell> cell = table.current();
    summary.show(
        cell.map(GridTable.Cell::column).orElse(0),
        cell.flatMap(at -> faults.of(model.shown()[at.position()], at.column())).orElse(""));
    cell.ifPresent(at -> timeline.show(model.shown()[at.position()], at.column()));
  }
}
