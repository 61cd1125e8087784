package org.regimen.workbench;

import java.util.List;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The only perspective: the navigator on the left, and the Problems view under the editors. */
public final class WindowLayout implements IPerspectiveFactory {
  private static final String NAVIGATOR = "org.regimen.workbench.navigator";
  private static final String PROBLEMS = "org.regimen.workbench.problems";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setFixed(true);
    layout.addStandaloneView(NAVIGATOR, true, IPageLayout.LEFT, 0.2f, layout.getEditorArea());
    layout.addStandaloneView(PROBLEMS, true, IPageLayout.BOTTOM, 0.82f, layout.getEditorArea());
    for (String view : List.of(NAVIGATOR, PROBLEMS)) {
      layout.getViewLayout(view).setCloseable(false);
      layout.getViewLayout(view).setMoveable(false);
    }
  }
}
