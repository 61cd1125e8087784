package org.regimen.workbench.results;

import java.nio.file.Path;
import org.eclipse.swt.widgets.Composite;
import org.regimen.report.RunView;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.StudyRuns;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.Widgets;

/** The pane that compares two saved runs of a study. */
public final class ComparisonPane implements Pane {
  private final Composite parent;

  public ComparisonPane(Composite parent, Path first, Path second) {
    this.parent = parent;
    ScrolledPage page = new ScrolledPage(parent);
    BackgroundWorker.of(parent, "Comparing runs")
        .run(
            () -> RunView.compare(first, second),
            blocks ->
                page.refill(
                    body -> {
                      Widgets.paragraph(
                          body,
                          "Run A is "
                              + StudyRuns.label(first)
                              + ", and run B is "
                              + StudyRuns.label(second)
                              + ".");
                      blocks.forEach(new BlockWidgets(body, first)::add);
                    }),
            failure -> page.refill(body -> Widgets.failure(body, failure)));
  }

  @Override
  public void focus() {
    parent.setFocus();
  }
}
