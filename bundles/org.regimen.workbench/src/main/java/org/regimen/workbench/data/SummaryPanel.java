package org.regimen.workbench.data;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.grid.ColumnSummary;
import org.regimen.authoring.grid.Grid;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The current column's summary over the shown rows, and what is wrong with the current cell. */
final class SummaryPanel {
  private static final int WIDTH = 250;
  private static final int SLOW_ROWS = 100_000;

  private final DataEditorModel model;
  private final ScrolledPage scroller;
  private final BackgroundWorker worker;
  private List<Object> lastRequest = List.of();
  private String title = "";
  private List<ColumnSummary.Statistic> facts = List.of();
  private String fault = "";

  SummaryPanel(Composite parent, DataEditorModel model) {
    this.model = model;
    Composite side = Widgets.grid(new Composite(parent, SWT.NONE), 1, 0);
    GridDataFactory.fillDefaults().hint(WIDTH, 100).applyTo(side);
    scroller = new ScrolledPage(side);
    worker = BackgroundWorker.of(side, "Summarising a column");
  }

  void show(int column, String cellFault) {
    if (!cellFault.equals(fault)) {
      fault = cellFault;
      scroller.refill(this::fill);
    }
    Grid grid = model.grid();
    int[] rows = model.shown();
    if (!lastRequest.equals(List.of(grid, rows, column))) {
      if (rows.length > SLOW_ROWS && !lastRequest.contains(column)) {
        title = grid.header().get(column);
        facts = List.of(new ColumnSummary.Statistic("Working...", ""));
        scroller.refill(this::fill);
      }
      lastRequest = List.of(grid, rows, column);
      worker.run(
          () -> ColumnSummary.of(grid, rows, column),
          found -> {
            title =
                grid.header().get(column)
                    + model
                        .loaded()
                        .table()
                        .map(table -> table.columns().get(column).label())
                        .filter(label -> !label.isEmpty())
                        .map(label -> ": " + label)
                        .orElse("");
            facts = found;
            scroller.refill(this::fill);
          },
          ErrorDialogs::show);
    }
  }

  private void fill(Composite body) {
    if (!fault.isEmpty()) {
      Widgets.named(Widgets.paragraph(body, fault), "cell fault")
          .setForeground(TextColour.ERROR.colour());
    }
    Widgets.heading(body, title, 1);
    Composite grid = Widgets.box(body, 2, 0);
    ((GridLayout) grid.getLayout()).verticalSpacing = 3;
    for (ColumnSummary.Statistic fact : facts) {
      Widgets.secondaryText(grid, fact.label());
      Widgets.named(Widgets.label(grid, fact.value()), fact.label())
          .setLayoutData(new GridData(SWT.END, SWT.TOP, false, false));
    }
  }
}
