package org.regimen.workbench.model;

import org.regimen.authoring.FindingLocation;
import org.regimen.authoring.text.KeyPath;

/**
 * The contents of an editor, such as a study, a data file or a run, and the commands it supports.
 */
public interface Pane {
  /** Takes the keyboard's focus. */
  void focus();

  default boolean isDirty() {
    return false;
  }

  /** Saves the changes, or tells the user why not. Returns whether they are saved. */
  default boolean save() {
    return true;
  }

  default boolean canUndo() {
    return false;
  }

  default boolean canRedo() {
    return false;
  }

  default void undo() {}

  default void redo() {}

  default boolean canFind() {
    return false;
  }

  default void find() {}

  /** Goes to a line of its file, and a column there. */
  default void reveal(FindingLocation place) {}

  /** Goes to a key of its study. */
  default void reveal(KeyPath path) {}
}
