package org.regimen.workbench.extension;

import java.nio.file.Path;
import org.eclipse.swt.widgets.Composite;

/** A tab of a run's results. One is made for each view of a run, with its public constructor. */
public interface ResultPage {
  /**
   * Fills the tab. The parent has a fill layout.
   *
   * @param results the run's folder, which holds estimates.csv and each estimator's own tables
   */
  void create(Composite parent, Path results);
}
