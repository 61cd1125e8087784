package org.regimen.workbench.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.nebula.widgets.nattable.NatTable;
import org.eclipse.nebula.widgets.nattable.coordinate.PositionCoordinate;
import org.eclipse.nebula.widgets.nattable.edit.config.DefaultEditConfiguration;
import org.eclipse.nebula.widgets.nattable.selection.command.SelectCellCommand;
import org.eclipse.nebula.widgets.nattable.selection.event.ISelectionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.grid.Grid;
import org.regimen.authoring.grid.RowOrder;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ClipboardCells;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Widgets;

/**
 * The data editor's NatTable. Eclipse's Cut, Copy, Paste and Select All commands call its public
 * methods by reflection, so those must keep their names.
 */
public final class GridTable extends NatTable {
  private final DataEditorModel model;
  private final GridLayers layers;
  private final boolean editable;
  private int[] drawn;

  /** A cell, identified by its position among the shown rows and not by its row id. */
  record Cell(int position, int column) {}

  GridTable(Composite parent, DataEditorModel model, GridLayers layers, boolean editable) {
    super(parent, NatTable.DEFAULT_STYLE_OPTIONS, layers.all(), false);
    this.model = model;
    this.layers = layers;
    this.editable = editable;
    drawn = model.shown();
    layers.all().addConfiguration(new DefaultEditConfiguration());
    addConfiguration(new GridStyle(model, editable));
    configure();
    setScrollbarsMode(SWT.NONE);
    // Focus moves when a cell editor opens or closes. An open one counts as an unsaved change, so
    // listeners are notified.
    List.of(SWT.FocusIn, SWT.FocusOut)
        .forEach(
            type ->
                addListener(
                    type, event -> Widgets.asyncExec(this, WorkbenchModel.get().changes()::fire)));
    addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.DEL || event.keyCode == SWT.BS) {
            fill("");
          }
        });
    model.changes().add(this, this::syncWithModel);
  }

  /** Copies the rows and columns that have a selected cell. */
  public void copy() {
    BitSet columns = new BitSet();
    selectedAreas().forEach(area -> columns.set(area.x, area.x + area.width));
    ClipboardCells.copy(
        positions().stream()
            .mapToObj(
                at ->
                    columns.stream()
                        .mapToObj(column -> model.grid().cell(model.shown()[at], column))
                        .toList()));
  }

  /** Copies the selected cells and empties them. */
  public void cut() {
    copy();
    fill("");
  }

  /** Pastes from the first selected cell on. One value fills the whole selection. */
  public void paste() {
    List<List<String>> cells = ClipboardCells.paste();
    if (cells.size() == 1 && cells.get(0).size() == 1) {
      fill(cells.get(0).get(0));
    } else if (editable && !cells.isEmpty()) {
      ErrorDialogs.runOrShowError(
          () ->
              model.paste(
                  cells,
                  Math.max(0, positions().nextSetBit(0)),
                  selectedAreas().mapToInt(area -> area.x).min().orElse(0)));
    }
  }

  /** Selects every cell. */
  public void selectAll() {
    layers.selection().selectAll();
  }

  /** The cell at the selection's anchor, if there is one. */
  Optional<Cell> current() {
    PositionCoordinate anchor = layers.selection().getSelectionAnchor();
    return Optional.of(new Cell(anchor.rowPosition, anchor.columnPosition))
        .filter(
            cell ->
                cell.position() >= 0
                    && cell.position() < model.shown().length
                    && cell.column() >= 0);
  }

  void select(Cell cell) {
    if (cell.position() >= 0 && cell.position() < model.shown().length) {
      doCommand(
          new SelectCellCommand(layers.selection(), cell.column(), cell.position(), false, false));
    }
  }

  /** Calls a listener when the selection moves. */
  void onSelection(Runnable listener) {
    layers
        .selection()
        .addLayerListener(
            event -> {
              if (event instanceof ISelectionEvent) {
                listener.run();
              }
            });
  }

  /** Adds an empty row below the current one. */
  void addRow() {
    Optional<Cell> cell = current();
    int added = model.grid().nextRowId();
    model.edit(
        model.grid().withRowsAfter(cell.map(at -> model.shown()[at.position()]).orElse(-1), 1));
    select(new Cell(model.position(row -> row == added), 0));
    setFocus();
  }

  /** Removes the rows that have a selected cell. */
  void removeRows() {
    BitSet rows = RowOrder.toBitSet(positions().stream().map(at -> model.shown()[at]).toArray());
    if (!rows.isEmpty()) {
      model.edit(model.grid().without(rows));
    }
  }

  private void fill(String value) {
    if (editable) {
      ErrorDialogs.runOrShowError(
          () ->
              model.edit(
                  model
                      .grid()
                      .with(
                          selectedAreas()
                              .flatMap(
                                  area ->
                                      IntStream.range(area.y, area.y + area.height)
                                          .boxed()
                                          .flatMap(
                                              at ->
                                                  IntStream.range(area.x, area.x + area.width)
                                                      .mapToObj(
                                                          column ->
                                                              new Grid.Change(
                                                                  model.shown()[at],
                                                                  column,
                                                                  value))))
                              .toList())));
    }
  }

  private Stream<Rectangle> selectedAreas() {
    Rectangle all = new Rectangle(0, 0, model.grid().header().size(), model.shown().length);
    return layers.selection().getSelectionModel().getSelections().stream()
        .map(all::intersection)
        .filter(area -> !area.isEmpty());
  }

  private BitSet positions() {
    BitSet positions = new BitSet();
    selectedAreas().forEach(area -> positions.set(area.y, area.y + area.height));
    return positions;
  }

  /**
   * Redraws after the model changes. If the shown rows changed, the selection would cover other
   * rows than the user chose, so it is reduced to one cell.
   */
  private void syncWithModel() {
    if (!Arrays.equals(drawn, model.shown())) {
      if (getActiveCellEditor() != null) {
        getActiveCellEditor().close();
      }
      PositionCoordinate anchor = layers.selection().getSelectionAnchor();
      Cell kept =
          new Cell(
              Math.max(0, Math.min(anchor.rowPosition, model.shown().length - 1)),
              Math.max(0, anchor.columnPosition));
      drawn = model.shown();
      layers.selection().clear(true);
      refresh();
      select(kept);
    }
    redraw();
  }
}
