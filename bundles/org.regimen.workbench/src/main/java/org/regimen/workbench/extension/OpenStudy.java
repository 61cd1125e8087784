package org.regimen.workbench.extension;

import java.nio.file.Path;
import java.util.List;

/**
 * The study in an editor, unsaved changes included. A place in it is the keys that lead there, such
 * as {@code List.of("analyses", "main", "model")}. Plug-ins use this, and do not implement it.
 */
public interface OpenStudy {
  /** The study's file. */
  Path file();

  /** The single value at a place; empty if there is none. */
  String value(List<String> place);

  /** The keys under a place, in order. */
  List<String> keys(List<String> place);

  /** Writes a single value, or removes the key for an empty one. The user can undo it. */
  void set(List<String> place, String value);

  /** Calls a listener after each change, for as long as the tab lasts. */
  void onChange(Runnable listener);
}
