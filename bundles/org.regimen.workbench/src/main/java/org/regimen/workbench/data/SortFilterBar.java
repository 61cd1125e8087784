package org.regimen.workbench.data;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.regimen.authoring.grid.Grid;
import org.regimen.authoring.grid.RowFilter;
import org.regimen.authoring.grid.RowOrder;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The controls that sort, filter and search the rows. Each works in the background. */
final class SortFilterBar {
  private final DataEditorModel model;
  private final GridTable table;
  private final BackgroundWorker worker;
  private final Combo column;
  private final Text condition;
  private final Text search;
  private final Label status;
  private OptionalInt sortedBy = OptionalInt.empty();
  private boolean descending;
  private String shownBy = "";

  SortFilterBar(Composite bar, DataEditorModel model, GridTable table) {
    this.model = model;
    this.table = table;
    worker = BackgroundWorker.of(bar, "Arranging the rows");
    Widgets.label(bar, "Show rows where");
    column =
        Widgets.named(
            Widgets.withWidth(Widgets.combo(bar, SWT.READ_ONLY, model.grid().header()), 130),
            "filter column");
    column.select(0);
    column.addListener(SWT.Selection, event -> filterAndSort());
    condition = field(bar, "filter", "is, as in < 200", this::filterAndSort);
    condition.setToolTipText(
        "A value, a comparison such as < 200 or != 0, or the word missing. Press Enter.");
    search = field(bar, "find", "Find", this::findNext);
    search.setToolTipText("Press Enter for the next cell that holds this text (Ctrl+F)");
    status = Widgets.named(Widgets.secondaryText(bar, ""), "rows");
    model.changes().add(bar, this::count);
    count();
  }

  private Text field(Composite bar, String name, String hint, Runnable entered) {
    Text text = Widgets.named(Widgets.withWidth(new Text(bar, SWT.BORDER), 130), name);
    text.setMessage(hint);
    text.addListener(SWT.DefaultSelection, event -> entered.run());
    return text;
  }

  void focus() {
    search.selectAll();
    search.setFocus();
  }

  /** Sorts the shown rows by the current column. The file keeps its order. */
  void sort(boolean largestFirst) {
    sortedBy = OptionalInt.of(table.current().map(GridTable.Cell::column).orElse(0));
    descending = largestFirst;
    filterAndSort();
  }

  /** Shows all rows, in the file's order. */
  void reset() {
    worker.discardResult();
    sortedBy = OptionalInt.empty();
    shownBy = "";
    condition.setText("");
    model.show(model.grid().rows(), model.grid());
  }

  private void filterAndSort() {
    Grid grid = model.grid();
    RowFilter filter = new RowFilter(column.getSelectionIndex(), condition.getText());
    OptionalInt key = sortedBy;
    boolean down = descending;
    work(
        () ->
            key.isPresent()
                ? RowOrder.sorted(grid, filter.rows(grid), key.getAsInt(), down)
                : filter.rows(grid),
        order -> {
          shownBy =
              key.stream()
                  .mapToObj(index -> ", shown by " + grid.header().get(index))
                  .findFirst()
                  .orElse("");
          model.show(order, grid);
          table.select(
              new GridTable.Cell(0, table.current().map(GridTable.Cell::column).orElse(0)));
        });
  }

  private void findNext() {
    Grid grid = model.grid();
    int[] shown = model.shown();
    int columns = grid.header().size();
    long after =
        table.current().map(cell -> (long) cell.position() * columns + cell.column()).orElse(-1L);
    String text = search.getText();
    work(
        () -> RowOrder.find(grid, shown, text, after),
        found -> {
          count();
          found.ifPresentOrElse(
              at -> table.select(new GridTable.Cell((int) (at / columns), (int) (at % columns))),
              () -> Widgets.setMessage(status, "No shown cell holds that.", TextColour.WARNING));
        });
  }

  private <T> void work(BackgroundWorker.Task<T> task, Consumer<T> done) {
    table.commitAndCloseActiveCellEditor();
    Widgets.setMessage(status, "Working...", TextColour.QUIET);
    worker.run(
        task,
        done,
        failure -> Widgets.setMessage(status, ErrorDialogs.explain(failure), TextColour.ERROR));
  }

  private void count() {
    int all = model.grid().rows().length;
    String shown =
        model.shown().length == all
            ? ""
            : String.format(Locale.ROOT, "%,d of ", model.shown().length);
    Widgets.setMessage(
        status, shown + String.format(Locale.ROOT, "%,d rows", all) + shownBy, TextColour.QUIET);
  }
}
