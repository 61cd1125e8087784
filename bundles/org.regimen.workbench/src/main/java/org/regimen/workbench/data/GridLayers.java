package org.regimen.workbench.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.nebula.widgets.nattable.data.IDataProvider;
import org.eclipse.nebula.widgets.nattable.grid.layer.ColumnHeaderLayer;
import org.eclipse.nebula.widgets.nattable.grid.layer.CornerLayer;
import org.eclipse.nebula.widgets.nattable.grid.layer.GridLayer;
import org.eclipse.nebula.widgets.nattable.grid.layer.RowHeaderLayer;
import org.eclipse.nebula.widgets.nattable.layer.DataLayer;
import org.eclipse.nebula.widgets.nattable.layer.ILayer;
import org.eclipse.nebula.widgets.nattable.selection.SelectionLayer;
import org.eclipse.nebula.widgets.nattable.viewport.ViewportLayer;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.grid.Grid;
import org.regimen.workbench.ui.ErrorDialogs;

/**
 * NatTable's layers over a model: its cells, the columns' names, and each row's line in the file.
 */
record GridLayers(GridLayer all, SelectionLayer selection) {
  static final String FAULT = "fault";
  static final String NUMBER = "number";

  private static final int ROW_HEIGHT = 24;
  private static final int CHARACTER_WIDTH = 9;

  /** A NatTable data provider that reads and writes cells through the given functions. */
  private record CellProvider(
      IntSupplier columns,
      IntSupplier rows,
      BiFunction<Integer, Integer, String> read,
      Consumer<Grid.Change> write)
      implements IDataProvider {
    @Override
    public Object getDataValue(int column, int row) {
      return read.apply(row, column);
    }

    @Override
    public void setDataValue(int column, int row, @Nullable Object value) {
      write.accept(new Grid.Change(row, column, Objects.toString(value, "")));
    }

    @Override
    public int getColumnCount() {
      return columns.getAsInt();
    }

    @Override
    public int getRowCount() {
      return rows.getAsInt();
    }
  }

  private static DataLayer cells(DataEditorModel model, Supplier<CellFaults> faults) {
    List<String> header = model.grid().header();
    DataLayer cells =
        new DataLayer(
            new CellProvider(
                header::size,
                () -> model.shown().length,
                (at, column) -> model.grid().cell(model.shown()[at], column),
                typed ->
                    ErrorDialogs.runOrShowError(
                        () ->
                            model.edit(
                                model
                                    .grid()
                                    .with(
                                        List.of(
                                            new Grid.Change(
                                                model.shown()[typed.row()],
                                                typed.column(),
                                                typed.value())))))),
            80,
            ROW_HEIGHT);
    IntStream.range(0, header.size())
        .forEach(j -> cells.setColumnWidthByPosition(j, width(model, j)));
    cells.setConfigLabelAccumulator(
        (labels, column, at) -> {
          if (model.loaded().numeric().get(column)) {
            labels.addLabel(NUMBER);
          }
          if (at >= 0
              && at < model.shown().length
              && faults.get().of(model.shown()[at], column).isPresent()) {
            labels.addLabel(FAULT);
          }
        });
    return cells;
  }

  static GridLayers of(DataEditorModel model, Supplier<CellFaults> faults) {
    List<String> header = model.grid().header();
    SelectionLayer selection = new SelectionLayer(cells(model, faults));
    ViewportLayer body = new ViewportLayer(selection);
    CellProvider names =
        new CellProvider(header::size, () -> 1, (row, column) -> header.get(column), unused -> {});
    CellProvider lines =
        new CellProvider(
            () -> 1,
            () -> model.shown().length,
            (at, column) ->
                model.line(model.shown()[at]) == 0
                    ? "new"
                    : Integer.toString(model.line(model.shown()[at])),
            unused -> {});
    ILayer top = new ColumnHeaderLayer(new DataLayer(names, 80, ROW_HEIGHT + 2), body, selection);
    ILayer left = new RowHeaderLayer(new DataLayer(lines, 72, ROW_HEIGHT), body, selection);
    ILayer corner =
        new CornerLayer(
            new DataLayer(
                new CellProvider(() -> 1, () -> 1, (row, column) -> "Line", unused -> {})),
            left,
            top);
    return new GridLayers(new GridLayer(body, top, left, corner, false), selection);
  }

  private static int width(DataEditorModel model, int column) {
    Grid grid = model.grid();
    int longest =
        Arrays.stream(grid.rows())
            .limit(200)
            .mapToObj(row -> grid.cell(row, column))
            .mapToInt(
                cell ->
                    cell.length()
                        + model
                            .loaded()
                            .label(column, cell)
                            .map(label -> label.length() + 3)
                            .orElse(0))
            .max()
            .orElse(0);
    return 18
        + CHARACTER_WIDTH
            * Math.min(26, Math.max(5, Math.max(longest, grid.header().get(column).length())));
  }
}
