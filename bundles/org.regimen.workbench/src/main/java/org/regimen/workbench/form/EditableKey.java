package org.regimen.workbench.form;

import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;

/**
 * A key of a study that a form edits, and how many of its parents are kept when it is cleared.
 *
 * @param keptDepth the depth of the nearest part that stays when it is emptied, such as an analysis
 */
public record EditableKey(KeyPath path, int keptDepth) {
  /** A key that stays in the study even when it is emptied. */
  public static EditableKey kept(KeyPath path) {
    return new EditableKey(path, path.depth());
  }

  /** A child of this key, with the same kept depth. */
  public EditableKey then(String key) {
    return new EditableKey(path.then(key), keptDepth);
  }

  /** Writes a value at this key. An empty value removes the key, unless the key is a kept one. */
  StudyText write(StudyText text, String value) {
    return value.isEmpty() && path.depth() > keptDepth
        ? text.cleared(path, keptDepth)
        : text.with(path, value);
  }
}
