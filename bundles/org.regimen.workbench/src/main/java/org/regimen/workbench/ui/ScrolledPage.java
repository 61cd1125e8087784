package org.regimen.workbench.ui;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A page that scrolls vertically and wraps its contents to its width. */
public final class ScrolledPage {
  private final ScrolledComposite scrolled;
  private final Composite body;
  private int laidOut;

  public ScrolledPage(Composite parent) {
    scrolled =
        Widgets.withListBackground(Widgets.fill(new ScrolledComposite(parent, SWT.V_SCROLL)));
    body = Widgets.withListBackground(Widgets.grid(new Composite(scrolled, SWT.NONE), 1, 16));
    // On GTK a scroll bar that is always visible covers the right edge of the client area.
    ((GridLayout) body.getLayout()).marginRight = 10;
    scrolled.setContent(body);
    // GTK's overlay scroll bar is hidden until the pointer moves, so the user could not see that
    // the page continues.
    scrolled.setScrollbarsMode(SWT.NONE);
    scrolled.setExpandHorizontal(true);
    scrolled.setExpandVertical(true);
    scrolled.setShowFocusedControl(true);
    scrolled.getVerticalBar().setIncrement(24);
    scrolled.addListener(
        SWT.Resize,
        event -> {
          // Measuring every label again is slow, and a change of height alone does not need it.
          if (scrolled.getClientArea().width != laidOut) {
            reflow();
          }
        });
  }

  public Composite body() {
    return body;
  }

  /** Lays the page out again, after its contents have changed. */
  public void reflow() {
    int width = scrolled.getClientArea().width;
    if (width > 0) {
      laidOut = width;
      scrolled.setMinHeight(body.computeSize(width, SWT.DEFAULT, true).y);
      body.layout(true, true);
      // If a scroll bar has just appeared, the page is narrower and must be laid out again.
      if (scrolled.getClientArea().width < laidOut) {
        reflow();
      }
    }
  }

  /** Replaces the contents, keeping the scroll position. */
  public void refill(Consumer<Composite> contents) {
    Point origin = scrolled.getOrigin();
    scrolled.setRedraw(false);
    try {
      Stream.of(body.getChildren()).forEach(Control::dispose);
      contents.accept(body);
      reflow();
      scrolled.setOrigin(origin);
    } finally {
      scrolled.setRedraw(true);
    }
  }

  /** Scrolls to a control, and gives it the focus. */
  public void show(Control control) {
    scrolled.showControl(control);
    control.setFocus();
  }
}
