package org.regimen.workbench.model;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Widgets;

/** An editor's buttons to undo, redo and save. */
public final class EditToolBar {
  private EditToolBar() {}

  /** Adds the buttons, and keeps each enabled only when it would do something. */
  public static void add(Composite parent, Pane pane) {
    ToolBar bar = Widgets.tools(parent);
    ToolItem undo = Widgets.tool(bar, Icon.UNDO, "", "Undo (Ctrl+Z)", pane::undo);
    ToolItem redo = Widgets.tool(bar, Icon.REDO, "", "Redo (Ctrl+Y)", pane::redo);
    ToolItem save = Widgets.tool(bar, Icon.SAVE, "Save", "Save (Ctrl+S)", pane::save);
    Runnable update =
        () -> {
          undo.setEnabled(pane.canUndo());
          redo.setEnabled(pane.canRedo());
          save.setEnabled(pane.isDirty());
        };
    WorkbenchModel.get().changes().add(bar, update);
    Widgets.asyncExec(bar, update);
  }
}
