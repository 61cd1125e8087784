package org.regimen.workbench.data;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.grid.ColumnSummary;
import org.regimen.authoring.grid.Grid;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Scroller;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/** The current column's summary over the shown rows, and what is wrong with the current cell. */
final class SummaryPanel {
  private static final int WIDTH = 250;
  private static final int SLOW_ROWS = 100_000;

  private final DataModel model;
  private final Scroller scroller;
  private final Background worker;
  private List<Object> asked = List.of();
  private String title = "";
  private List<ColumnSummary.Fact> facts = List.of();
  private String fault = "";

  SummaryPanel(Composite parent, DataModel model) {
    this.model = model;
    Composite side = Ui.grid(new Composite(parent, SWT.NONE), 1, 0);
    GridDataFactory.fillDefaults().hint(WIDTH, 100).applyTo(side);
    scroller = new Scroller(side);
    worker = Background.of(side, "Summarising a column");
  }

  void show(int column, String cellFault) {
    if (!cellFault.equals(fault)) {
      fault = cellFault;
      scroller.refill(this::fill);
    }
    Grid grid = model.grid();
    int[] rows = model.shown();
    if (!asked.equals(List.of(grid, rows, column))) {
      if (rows.length > SLOW_ROWS && !asked.contains(column)) {
        title = grid.header().get(column);
        facts = List.of(new ColumnSummary.Fact("Working...", ""));
        scroller.refill(this::fill);
      }
      asked = List.of(grid, rows, column);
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
          Faults::show);
    }
  }

  private void fill(Composite body) {
    if (!fault.isEmpty()) {
      Ui.named(Ui.paragraph(body, fault), "cell fault").setForeground(Tone.ERROR.colour());
    }
    Ui.heading(body, title, 1);
    Composite grid = Ui.box(body, 2, 0);
    ((GridLayout) grid.getLayout()).verticalSpacing = 3;
    for (ColumnSummary.Fact fact : facts) {
      Ui.aside(grid, fact.label());
      Ui.named(Ui.label(grid, fact.value()), fact.label())
          .setLayoutData(new GridData(SWT.END, SWT.TOP, false, false));
    }
  }
}
