package org.regimen.workbench;

import java.util.stream.Stream;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Widgets;

/**
 * Configures the main window: its size and icon, and no tool bar, status line or perspective bar.
 * It also reacts when the window or one of its parts is activated.
 */
final class ApplicationWindowAdvisor extends WorkbenchWindowAdvisor {
  private static final int WIDTH = 1440;
  private static final int HEIGHT = 920;

  ApplicationWindowAdvisor(IWorkbenchWindowConfigurer window) {
    super(window);
  }

  @Override
  public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
    return new ApplicationActionBarAdvisor(bars);
  }

  @Override
  public void preWindowOpen() {
    IWorkbenchWindowConfigurer window = getWindowConfigurer();
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    window.setTitle("Regimen");
    window.setInitialSize(
        new Point(Math.min(WIDTH, screen.width), Math.min(HEIGHT, screen.height)));
    window.setShowCoolBar(false);
    window.setShowStatusLine(false);
    window.setShowPerspectiveBar(false);
  }

  @Override
  public void postWindowOpen() {
    IWorkbenchWindow window = getWindowConfigurer().getWindow();
    Shell shell = window.getShell();
    shell.setImage(Icon.REGIMEN.large());
    Window.setDefaultImage(Icon.REGIMEN.large());
    shell.setMinimumSize(900, 600);
    if (shell.getMonitor().getClientArea().width <= WIDTH) {
      shell.setMaximized(true);
    }
    shell.addListener(
        SWT.Activate, event -> shell.getDisplay().asyncExec(WorkbenchModel.get()::refresh));
    window
        .getPartService()
        .addPartListener(
            new IPartListener2() {
              @Override
              public void partActivated(IWorkbenchPartReference part) {
                update(shell);
              }

              @Override
              public void partBroughtToTop(IWorkbenchPartReference part) {
                update(shell);
              }

              @Override
              public void partClosed(IWorkbenchPartReference part) {
                update(shell);
              }
            });
  }

  private static void update(Shell shell) {
    Widgets.asyncExec(
        shell,
        () -> {
          if (!PlatformUI.getWorkbench().isClosing()) {
            if (PaneEditors.page().getEditorReferences().length == 0) {
              PaneEditors.open(PaneInput.start());
            }
            WorkbenchModel.get().changes().fire();
            // Eclipse parks a hidden view in another shell, so all shells are visited.
            Stream.of(shell.getDisplay().getShells())
                .forEach(ApplicationWindowAdvisor::hideStackButtons);
          }
        });
  }

  /** Hides the minimise and maximise buttons of part stacks, which could hide a view for good. */
  private static void hideStackButtons(Composite parent) {
    if (parent instanceof CTabFolder folder) {
      folder.setMinimizeVisible(false);
      folder.setMaximizeVisible(false);
    }
    for (Control child : parent.getChildren()) {
      if (child instanceof Composite inner && !(child instanceof ScrolledComposite)) {
        hideStackButtons(inner);
      }
    }
  }
}
