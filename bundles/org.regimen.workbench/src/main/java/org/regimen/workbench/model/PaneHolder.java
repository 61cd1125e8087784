package org.regimen.workbench.model;

import java.util.Optional;

/** An editor that hosts a {@link Pane}. This package uses it in place of the editor's class. */
public interface PaneHolder {
  /** What it shows. */
  PaneInput input();

  /** Its pane, once that has been made. */
  Optional<Pane> pane();
}
