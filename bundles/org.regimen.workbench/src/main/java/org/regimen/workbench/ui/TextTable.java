package org.regimen.workbench.ui;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** A read-only table of strings. It is virtual, so only the visible rows are created. */
public final class TextTable {
  private static final int WIDEST = 460;
  private static final int PADDING = 26;

  private final Table table;
  private List<List<String>> rows = List.of();

  public TextTable(Composite parent, int style) {
    table = new Table(parent, style | SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.BORDER);
    table.setHeaderVisible(true);
    table.addListener(
        SWT.SetData,
        event -> ((TableItem) event.item).setText(rows.get(event.index).toArray(String[]::new)));
  }

  public Table control() {
    return table;
  }

  /** Shows some rows, with the numeric columns to the right. */
  public void show(List<String> header, List<List<String>> cells, IntPredicate numeric) {
    table.setItemCount(0);
    Stream.of(table.getColumns()).forEach(TableColumn::dispose);
    rows = cells;
    GC gc = new GC(table);
    for (int j = 0; j < header.size(); j++) {
      int index = j;
      TableColumn column = new TableColumn(table, numeric.test(j) ? SWT.RIGHT : SWT.LEFT);
      column.setText(Widgets.escapeMnemonics(header.get(j)));
      int widest =
          cells.stream()
              .map(row -> row.get(index))
              .sorted(Comparator.comparingInt(String::length).reversed())
              .limit(8)
              .mapToInt(text -> gc.textExtent(text).x)
              .max()
              .orElse(0);
      column.setWidth(
          PADDING
              + Math.min(
                  numeric.test(j) || j == 0 || header.size() <= 4 ? WIDEST : WIDEST / 2,
                  Math.max(widest, gc.textExtent(header.get(j)).x * 11 / 10)));
    }
    gc.dispose();
    // GTK stretches the last column, which would push its numbers away from the rest.
    new TableColumn(table, SWT.NONE).setWidth(1);
    table.setItemCount(cells.size());
  }
}
