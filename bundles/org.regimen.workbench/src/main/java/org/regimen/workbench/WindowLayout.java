package org.regimen.workbench;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The navigator on the left, and the problems under the editors. */
public final class WindowLayout implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setFixed(true);
    layout.addStandaloneView(
        "org.regimen.workbench.navigator", true, IPageLayout.LEFT, 0.2f, layout.getEditorArea());
    layout.addStandaloneView(
        "org.regimen.workbench.problems", true, IPageLayout.BOTTOM, 0.82f, layout.getEditorArea());
  }
}
