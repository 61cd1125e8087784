package org.regimen.workbench.ui;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.FontRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Creates and lays out SWT widgets in a consistent style. Every parent must have a grid layout. */
public final class Widgets {
  private Widgets() {}

  /** The shell that a dialog belongs over. */
  public static @Nullable Shell shell() {
    return PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
  }

  /**
   * Queues work on the display's thread, unless the display is disposed. Any thread may call this.
   */
  public static void asyncExec(Display display, Runnable work) {
    if (!display.isDisposed()) {
      display.asyncExec(work);
    }
  }

  /** Queues work to run after the current event, unless a widget has been disposed by then. */
  public static void asyncExec(Widget owner, Runnable work) {
    if (!owner.isDisposed()) {
      asyncExec(
          owner.getDisplay(),
          () -> {
            if (!owner.isDisposed()) {
              work.run();
            }
          });
    }
  }

  /** Doubles each ampersand, which SWT would otherwise treat as a mnemonic marker and not show. */
  public static String escapeMnemonics(String text) {
    return text.replace("&", "&&");
  }

  public static <C extends Composite> C grid(C composite, int columns, int margin) {
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .margins(margin, margin)
        .spacing(10, 6)
        .applyTo(composite);
    return composite;
  }

  /** Gives a composite and its children the background of a document. */
  public static <C extends Composite> C withListBackground(C composite) {
    composite.setBackground(composite.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    composite.setBackgroundMode(SWT.INHERIT_DEFAULT);
    return composite;
  }

  /** Creates a composite with a grid layout that fills its parent's width. */
  public static Composite box(Composite parent, int columns, int margin) {
    return fillHorizontally(grid(new Composite(parent, SWT.NONE), columns, margin));
  }

  public static <C extends Control> C fillHorizontally(C control) {
    control.setLayoutData(new GridData(SWT.FILL, SWT.CENTER, true, false));
    return control;
  }

  public static <C extends Control> C fill(C control) {
    control.setLayoutData(new GridData(SWT.FILL, SWT.FILL, true, true));
    return control;
  }

  /** Gives a control a fixed width. */
  public static <C extends Control> C withWidth(C control, int width) {
    GridDataFactory.swtDefaults().hint(width, SWT.DEFAULT).applyTo(control);
    return control;
  }

  /** Shows a control, or hides it and gives up its room. Returns whether that was a change. */
  public static boolean setShown(Control control, boolean shown) {
    GridData data = (GridData) control.getLayoutData();
    boolean changed = data.exclude == shown;
    data.exclude = !shown;
    control.setVisible(shown);
    return changed;
  }

  /** Replaces all that a composite holds. */
  public static void refill(Composite parent, Runnable contents) {
    Stream.of(parent.getChildren()).forEach(Control::dispose);
    contents.run();
    parent.layout(true, true);
  }

  /** Shows a failure's explanation as a paragraph in the error colour. */
  public static void failure(Composite parent, Throwable failure) {
    paragraph(box(parent, 1, 16), ErrorDialogs.explain(failure))
        .setForeground(TextColour.ERROR.colour());
  }

  public static Label label(Composite parent, String text) {
    Label label = new Label(parent, SWT.WRAP);
    label.setText(escapeMnemonics(text));
    return label;
  }

  /** Text that wraps to its parent's width. */
  public static Label paragraph(Composite parent, String text) {
    Label label = label(parent, text);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(label);
    return label;
  }

  /** A paragraph of secondary text, in grey. */
  public static Label secondaryText(Composite parent, String text) {
    Label label = paragraph(parent, text);
    label.setForeground(TextColour.QUIET.colour());
    return label;
  }

  /** A bold paragraph, some points larger than usual. */
  public static Label heading(Composite parent, String text, int larger) {
    Label label = paragraph(parent, text);
    String key = "regimen.heading." + larger;
    FontRegistry fonts = JFaceResources.getFontRegistry();
    if (!fonts.hasValueFor(key)) {
      fonts.put(
          key,
          FontDescriptor.createFrom(parent.getDisplay().getSystemFont())
              .setStyle(SWT.BOLD)
              .increaseHeight(larger)
              .getFontData());
    }
    label.setFont(fonts.get(key));
    return label;
  }

  /** Sets a label's text and colour. Returns whether the text changed. */
  public static boolean setMessage(Label label, String text, TextColour tone) {
    label.setForeground(tone.colour());
    boolean changed = !label.getText().equals(escapeMnemonics(text));
    if (changed) {
      label.setText(escapeMnemonics(text));
    }
    return changed;
  }

  public static Button button(Composite parent, String text, ErrorDialogs.UserAction work) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.setLayoutData(new GridData());
    button.addListener(SWT.Selection, event -> ErrorDialogs.runOrShowError(work));
    return button;
  }

  public static Link link(Composite parent, String text, ErrorDialogs.UserAction work) {
    Link link = new Link(parent, SWT.NONE);
    // SWT's link markup has no escape for <, so a full-width less-than sign is shown instead.
    link.setText("<a>" + escapeMnemonics(text).replace('<', '\uFF1C') + "</a>");
    link.addListener(SWT.Selection, event -> ErrorDialogs.runOrShowError(work));
    return link;
  }

  public static ToolBar tools(Composite parent) {
    return new ToolBar(parent, SWT.FLAT | SWT.RIGHT);
  }

  /** A tool with an icon, a text that may be empty, and a tip. */
  public static ToolItem tool(
      ToolBar bar, Icon icon, String text, String tip, ErrorDialogs.UserAction work) {
    if (!text.isEmpty() && bar.getItemCount() > 0) {
      new ToolItem(bar, SWT.SEPARATOR).setEnabled(false);
    }
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setImage(icon.image());
    item.setText(text);
    item.setToolTipText(escapeMnemonics(tip));
    item.addListener(SWT.Selection, event -> ErrorDialogs.runOrShowError(work));
    return item;
  }

  /** A combo whose selection the mouse wheel cannot change. */
  public static Combo combo(Composite parent, int style, List<String> items) {
    Combo combo = new Combo(parent, style);
    combo.setItems(items.toArray(String[]::new));
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    return combo;
  }

  /** Names a control for screen readers, and for tests. */
  public static <C extends Control> C named(C control, String name) {
    control.setData("name", name);
    control
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
    return control;
  }
}
