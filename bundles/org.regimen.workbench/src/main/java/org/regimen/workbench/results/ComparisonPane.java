package org.regimen.workbench.results;

import java.nio.file.Path;
import org.eclipse.swt.widgets.Composite;
import org.regimen.report.RunView;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.Runs;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Scroller;
import org.regimen.workbench.ui.Ui;

/** The pane that compares two saved runs of a study. */
public final class ComparisonPane implements Pane {
  private final Composite parent;

  public ComparisonPane(Composite parent, Path first, Path second) {
    this.parent = parent;
    Scroller page = new Scroller(parent);
    Background.of(parent, "Comparing runs")
        .run(
            () -> RunView.compare(first, second),
            blocks ->
                page.refill(
                    body -> {
                      Ui.paragraph(
                          body,
                          "Run A is "
                              + Runs.label(first)
                              + ", and run B is "
                              + Runs.label(second)
                              + ".");
                      blocks.forEach(new BlockViews(body, first)::add);
                    }),
            failure -> page.refill(body -> Ui.failure(body, failure)));
  }

  @Override
  public void focus() {
    parent.setFocus();
  }
}
