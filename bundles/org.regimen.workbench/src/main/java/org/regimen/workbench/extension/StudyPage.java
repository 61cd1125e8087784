package org.regimen.workbench.extension;

import org.eclipse.swt.widgets.Composite;

/** A tab of the study editor. One is made for each editor, with its public constructor. */
public interface StudyPage {
  /** Fills the tab. The parent has a fill layout, and is disposed when the tab goes. */
  void create(Composite parent, OpenStudy study);
}
