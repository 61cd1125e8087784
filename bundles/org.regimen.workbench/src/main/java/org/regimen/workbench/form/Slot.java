package org.regimen.workbench.form;

import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;

/**
 * A place in a study that a form edits.
 *
 * @param keptDepth the depth of the nearest part that stays when it is emptied, such as an analysis
 */
public record Slot(KeyPath path, int keptDepth) {
  /** The slot of a part that stays when it is emptied. */
  public static Slot kept(KeyPath path) {
    return new Slot(path, path.depth());
  }

  /** The slot of a key within this one. */
  public Slot then(String key) {
    return new Slot(path.then(key), keptDepth);
  }

  /** A study with this slot holding a value. An empty one removes the key, unless that is kept. */
  StudyText write(StudyText text, String value) {
    return value.isEmpty() && path.depth() > keptDepth
        ? text.cleared(path, keptDepth)
        : text.with(path, value);
  }
}
