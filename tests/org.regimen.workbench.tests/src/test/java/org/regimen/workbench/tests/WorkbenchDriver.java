package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;

/** Drives the workbench from the test thread, finding widgets by their text or accessible name. */
final class WorkbenchDriver {
  private static final long TIMEOUT_MILLIS = 90_000;

  private WorkbenchDriver() {}

  /** Runs work on the display's thread, and returns its value. */
  static <T> T syncCall(Supplier<T> work) {
    return display().syncCall(work::get);
  }

  /**
   * Queues work on the display's thread, and returns once it has begun. It does not wait for a
   * dialog that the work opens.
   */
  static void asyncExec(Runnable work) {
    display().asyncExec(work);
    syncCall(() -> true);
  }

  /** Polls on the display's thread until a value is present, and fails the test on a timeout. */
  static <T> T await(String what, Supplier<Optional<T>> look) {
    for (long end = System.currentTimeMillis() + TIMEOUT_MILLIS;
        System.currentTimeMillis() < end;
        LockSupport.parkNanos(50_000_000)) {
      Optional<T> found = syncCall(look);
      if (found.isPresent()) {
        return found.get();
      }
    }
    return fail(
        "Waited in vain for "
            + what
            + ". The window says: "
            + syncCall(WorkbenchDriver::visibleText));
  }

  static void until(String what, BooleanSupplier holds) {
    await(what, () -> Optional.of(what).filter(unused -> holds.getAsBoolean()));
  }

  /** Waits for some words to be shown. */
  static void awaitVisibleText(String words) {
    until(words, () -> visibleText().contains(words));
  }

  static <C extends Control> C find(Class<C> type, String what, Predicate<C> test) {
    return await(what, () -> all(type).filter(test).findFirst());
  }

  static <C extends Control> C named(Class<C> type, String name) {
    return find(type, name, control -> name.equals(control.getData("name")));
  }

  /** Replaces a field's text. */
  static void type(String name, String text) {
    Text field = named(Text.class, name);
    asyncExec(() -> field.setText(text));
  }

  /** Replaces a field's text, and presses Enter. */
  static void enter(String name, String text) {
    type(name, text);
    send(named(Text.class, name), SWT.DefaultSelection);
  }

  static void choose(String name, String item) {
    Combo combo =
        find(
            Combo.class,
            item + " in " + name,
            candidate -> name.equals(candidate.getData("name")) && candidate.indexOf(item) >= 0);
    asyncExec(() -> combo.select(combo.indexOf(item)));
    send(combo, SWT.Selection);
  }

  /** Presses a button, or changes a check box. */
  static void press(String text) {
    press(
        find(
            Button.class,
            text,
            button -> button.isEnabled() && button.getText().replace("&", "").equals(text)));
  }

  static void press(Button button) {
    asyncExec(() -> button.setSelection(!button.getSelection()));
    send(button, SWT.Selection);
  }

  static void clickLink(String words) {
    send(find(Link.class, words, link -> link.getText().contains(words)), SWT.Selection);
  }

  /** Presses the tool whose text or tip starts with some words. */
  static void tool(String words) {
    send(
        await(
            words,
            () ->
                all(ToolBar.class)
                    .flatMap(bar -> Stream.of(bar.getItems()))
                    .filter(
                        item ->
                            item.isEnabled()
                                && (item.getText().startsWith(words)
                                    || Objects.toString(item.getToolTipText(), "")
                                        .startsWith(words)))
                    .findFirst()),
        SWT.Selection);
  }

  static void tab(String title) {
    CTabItem item =
        await(
            "the tab " + title,
            () -> tabs().filter(tab -> tab.getText().strip().equals(title)).findFirst());
    asyncExec(
        () -> {
          Event event = new Event();
          event.item = item;
          item.getParent().setSelection(item);
          item.getParent().notifyListeners(SWT.Selection, event);
        });
  }

  static Stream<CTabItem> tabs() {
    return all(CTabFolder.class).flatMap(folder -> Stream.of(folder.getItems()));
  }

  static void menu(String title, String entry) {
    send(
        await(
            title + " > " + entry,
            () ->
                items(window().getMenuBar())
                    .filter(top -> label(top).equals(title))
                    .flatMap(top -> items(top.getMenu()))
                    .filter(item -> item.isEnabled() && label(item).startsWith(entry))
                    .findFirst()),
        SWT.Selection);
  }

  static Stream<MenuItem> items(Menu menu) {
    menu.notifyListeners(SWT.Show, new Event());
    menu.notifyListeners(SWT.Hide, new Event());
    return Stream.of(menu.getItems());
  }

  static String label(MenuItem item) {
    return item.getText().replace("&", "");
  }

  /** Opens the navigator's first line that matches, in the project that was opened last. */
  static void navigate(String pattern) {
    Tree tree = named(Tree.class, "navigator");
    TreeItem item =
        await(
            pattern,
            () ->
                Stream.of(tree.getItems())
                    .skip(Math.max(0, tree.getItemCount() - 1))
                    .flatMap(WorkbenchDriver::branches)
                    .filter(line -> line.getText().matches(pattern))
                    .findFirst());
    asyncExec(
        () -> {
          Event event = new Event();
          event.item = item;
          tree.notifyListeners(SWT.DefaultSelection, event);
        });
  }

  static void send(Widget widget, int type) {
    asyncExec(() -> widget.notifyListeners(type, new Event()));
  }

  /** Closes every dialog and editor, without saving. */
  static void closeDialogsAndEditors() {
    asyncExec(() -> Stream.of(window().getShells()).filter(Shell::isVisible).forEach(Shell::close));
    asyncExec(
        () ->
            PlatformUI.getWorkbench()
                .getWorkbenchWindows()[0]
                .getActivePage()
                .closeAllEditors(false));
    awaitVisibleText("Recent studies");
  }

  static Shell window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
  }

  /** The visible controls of a type, starting with those in the most deeply nested dialog. */
  static <C extends Control> Stream<C> all(Class<C> type) {
    List<Shell> shells = new ArrayList<>(List.of(display().getShells()));
    shells.sort(Comparator.comparing(shell -> -depth(shell)));
    return shells.stream()
        .filter(Shell::isVisible)
        .flatMap(WorkbenchDriver::inside)
        .filter(type::isInstance)
        .map(type::cast);
  }

  /** All the words that are shown. */
  static String visibleText() {
    return all(Control.class)
        .map(
            control ->
                control instanceof Label label
                    ? label.getText()
                    : control instanceof Text text ? text.getText() : "")
        .filter(text -> !text.isBlank())
        .collect(Collectors.joining(" | "));
  }

  private static int depth(Control shell) {
    return shell.getParent() == null ? 0 : 1 + depth(shell.getParent());
  }

  private static Stream<Control> inside(Control control) {
    Stream<Control> children =
        control instanceof Composite parent
            ? Stream.of(parent.getChildren()).filter(Control::getVisible)
            : Stream.empty();
    return Stream.concat(Stream.of(control), children.flatMap(WorkbenchDriver::inside));
  }

  private static Stream<TreeItem> branches(TreeItem item) {
    return Stream.concat(
        Stream.of(item), Stream.of(item.getItems()).flatMap(WorkbenchDriver::branches));
  }

  private static Display display() {
    return PlatformUI.getWorkbench().getDisplay();
  }
}
