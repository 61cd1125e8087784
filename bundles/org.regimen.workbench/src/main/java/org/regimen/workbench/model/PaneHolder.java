package org.regimen.workbench.model;

import java.util.Optional;

/** An editor, as the rest of the workbench knows it. */
public interface PaneHolder {
  /** What it shows. */
  PaneInput input();

  /** Its pane, once that has been made. */
  Optional<Pane> pane();
}
