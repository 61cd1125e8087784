package org.regimen.workbench.ui;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A tab folder that creates each tab's contents when the tab is first shown. */
public final class LazyTabFolder {
  private final CTabFolder folder;
  private final Map<String, CTabItem> items = new HashMap<>();
  private final Map<String, Tab> tabs = new HashMap<>();

  /** A tab: a key that tells it from the others, a title, and what fills it. */
  public record Tab(String key, String title, Consumer<Composite> contents) {}

  public LazyTabFolder(Composite parent) {
    folder = Widgets.fill(new CTabFolder(parent, SWT.TOP | SWT.FLAT));
    folder.setTabHeight(folder.getTabHeight() + 8);
    folder.setSelectionBackground(folder.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    folder.setBackground(folder.getDisplay().getSystemColor(SWT.COLOR_WIDGET_BACKGROUND));
    folder.addListener(SWT.Selection, event -> select(selected()));
  }

  /** Shows these tabs. One that is there already keeps its contents. */
  public void set(List<Tab> wanted) {
    List<String> keys = wanted.stream().map(Tab::key).toList();
    if (keys.equals(Stream.of(folder.getItems()).map(CTabItem::getData).toList())) {
      return;
    }
    String front = selected();
    Map<String, Control> contents = new HashMap<>();
    items.forEach(
        (key, item) ->
            Optional.ofNullable(item.getControl())
                .ifPresent(control -> contents.put(key, control)));
    tabs.clear();
    items.clear();
    Stream.of(folder.getItems()).forEach(CTabItem::dispose);
    for (Tab tab : wanted) {
      CTabItem item = new CTabItem(folder, SWT.NONE);
      item.setText(" " + Widgets.escapeMnemonics(tab.title()) + " ");
      item.setData(tab.key());
      item.setControl(contents.remove(tab.key()));
      items.put(tab.key(), item);
      tabs.put(tab.key(), tab);
    }
    // Removed tabs are disposed later, since one may hold the button whose event is being handled.
    contents.values().forEach(control -> Widgets.asyncExec(control, control::dispose));
    select(keys.contains(front) ? front : keys.get(0));
  }

  /** The key of the tab in front. */
  public String selected() {
    return folder.getSelection() == null ? "" : String.valueOf(folder.getSelection().getData());
  }

  /** Brings a tab to the front, if there is one with the key. */
  public void select(String key) {
    CTabItem item = items.get(key);
    if (item == null) {
      return;
    }
    if (item.getControl() == null) {
      Composite body =
          Widgets.withListBackground(Widgets.grid(new Composite(folder, SWT.NONE), 1, 0));
      requireNonNull(tabs.get(key)).contents().accept(body);
      item.setControl(body);
    }
    folder.setSelection(item);
  }

  /** Gives each tab the icon of its key, or none. */
  public void setIcons(Function<String, Optional<Icon>> icons) {
    items.forEach((key, item) -> item.setImage(icons.apply(key).map(Icon::image).orElse(null)));
  }

  public void focus() {
    folder.setFocus();
  }
}
