package org.regimen.workbench.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.regimen.authoring.UndoHistory;
import org.regimen.authoring.grid.Grid;
import org.regimen.authoring.grid.GridFile;
import org.regimen.authoring.grid.RowOrder;
import org.regimen.data.InputException;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ChangeNotifier;

/** The data editor's state: the grid with its undo history, and the rows shown, in their order. */
final class DataEditorModel {
  /** Caps undo steps times rows, since each step holds a reference to every row. */
  private static final int UNDO_ROWS = 30_000_000;

  private final UndoHistory<Grid> history;
  private final ChangeNotifier changes = new ChangeNotifier();
  private LoadedData loaded;
  private int[] shown;

  DataEditorModel(LoadedData loaded) {
    this.loaded = loaded;
    shown = loaded.file().grid().rows();
    history =
        new UndoHistory<>(
            loaded.file().grid(), Math.max(10, Math.min(500, UNDO_ROWS / (shown.length + 1))));
  }

  LoadedData loaded() {
    return loaded;
  }

  Grid grid() {
    return history.present();
  }

  /** The ids of the shown rows. The array must not be changed. */
  int[] shown() {
    return shown;
  }

  ChangeNotifier changes() {
    return changes;
  }

  boolean isDirty() {
    return !grid().equals(loaded.file().grid());
  }

  boolean canUndo() {
    return history.canUndo();
  }

  boolean canRedo() {
    return history.canRedo();
  }

  void undo() {
    change(history::undo);
  }

  void redo() {
    change(history::redo);
  }

  /** Makes a change that is one step to undo. */
  void edit(Grid next) {
    if (!next.equals(grid())) {
      change(() -> history.record(next));
    }
  }

  /**
   * Shows rows in an order that was computed for the grid {@code of}. If rows have been added or
   * removed since, the order is updated.
   */
  void show(int[] order, Grid of) {
    shown = Arrays.equals(of.rows(), grid().rows()) ? order : RowOrder.afterEdit(order, of, grid());
    changes.fire();
  }

  void saved(GridFile file) {
    loaded = loaded.saved(file);
    changes.fire();
  }

  /** The line of a row in the saved file; 0 for a row that is not in it. */
  int line(int row) {
    return row < loaded.lines().length ? loaded.lines()[row] : 0;
  }

  /** The position of the first shown row whose id passes a test; -1 if there is none. */
  int position(IntPredicate row) {
    return IntStream.range(0, shown.length)
        .filter(at -> row.test(shown[at]))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Pastes cells with their top left corner at a shown position, adding rows if there are too few.
   */
  void paste(List<List<String>> cells, int top, int left) {
    int width = cells.stream().mapToInt(List::size).max().orElse(0);
    if (left + width > grid().header().size()) {
      throw new InputException(
          "The clipboard",
          "It has "
              + width
              + " columns, and from this cell there is room for "
              + (grid().header().size() - left)
              + ".",
          "Paste further to the left.");
    }
    int more = top + cells.size() - shown.length;
    List<Grid.Change> changed = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      int row =
          top + i < shown.length ? shown[top + i] : grid().nextRowId() + top + i - shown.length;
      for (int j = 0; j < cells.get(i).size(); j++) {
        changed.add(new Grid.Change(row, left + j, cells.get(i).get(j)));
      }
    }
    edit(
        (more > 0
                ? grid().withRowsAfter(shown.length == 0 ? -1 : shown[shown.length - 1], more)
                : grid())
            .with(changed));
  }

  private void change(Runnable step) {
    Grid before = grid();
    step.run();
    show(shown, before);
    WorkbenchModel.get().changes().fire();
  }
}
