package org.regimen.workbench.model;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Ui;

/** An editor's buttons to undo, redo and save. */
public final class EditTools {
  private EditTools() {}

  /** Adds the buttons, and keeps each enabled only when it would do something. */
  public static void add(Composite parent, Pane pane) {
    ToolBar bar = Ui.tools(parent);
    ToolItem undo = Ui.tool(bar, Icon.UNDO, "", "Undo (Ctrl+Z)", pane::undo);
    ToolItem redo = Ui.tool(bar, Icon.REDO, "", "Redo (Ctrl+Y)", pane::redo);
    ToolItem save = Ui.tool(bar, Icon.SAVE, "Save", "Save (Ctrl+S)", pane::save);
    Runnable update =
        () -> {
          undo.setEnabled(pane.canUndo());
          redo.setEnabled(pane.canRedo());
          save.setEnabled(pane.isDirty());
        };
    Desk.get().changes().add(bar, update);
    Ui.later(bar, update);
  }
}
