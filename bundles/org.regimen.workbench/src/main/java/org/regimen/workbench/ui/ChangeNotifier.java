package org.regimen.workbench.ui;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.swt.widgets.Widget;

/** Tells listeners that something has changed. */
public final class ChangeNotifier {
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  /** Adds a listener that is never removed. */
  public void add(Runnable listener) {
    listeners.add(listener);
  }

  /** Adds a listener that is removed when a widget is disposed. */
  public void add(Widget owner, Runnable listener) {
    Runnable guarded =
        () -> {
          if (!owner.isDisposed()) {
            listener.run();
          }
        };
    listeners.add(guarded);
    owner.addDisposeListener(event -> listeners.remove(guarded));
  }

  public void fire() {
    listeners.forEach(Runnable::run);
  }
}
