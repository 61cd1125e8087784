package org.regimen.workbench.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.regimen.authoring.ExpressionNames;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/**
 * Creates a form's sections and rows. A row has a label, a control bound to one value of the study,
 * and help text.
 */
public final class FormFields {
  private static final int LABEL_WIDTH = 112;
  private static final int HELP_WIDTH = 400;
  private static final int INDENT = 14;
  private static final int LONG_TEXT = 48;

  private final StudyForm form;
  private final Composite parent;
  private final int level;

  /** How a field's text is read from a study, and written to one. */
  record Binding(
      KeyPath path,
      Function<StudyText, String> read,
      BiFunction<StudyText, String, StudyText> write) {
    static Binding of(EditableKey editable) {
      return new Binding(editable.path(), text -> text.value(editable.path()), editable::write);
    }
  }

  /** Creates a form's top-level rows in a parent composite. */
  public FormFields(StudyForm form, Composite parent) {
    this(form, parent, 0);
  }

  private FormFields(StudyForm form, Composite parent, int level) {
    this.form = form;
    this.parent = parent;
    this.level = level;
  }

  public StudyForm form() {
    return form;
  }

  public Composite parent() {
    return parent;
  }

  /** Adds a heading with help text and optional tools, and returns the indented fields under it. */
  public FormFields section(KeyPath path, String title, String help, Consumer<Composite> tools) {
    Composite head = Widgets.box(parent, 2, 0);
    ((GridData) head.getLayoutData()).verticalIndent = level == 0 ? 12 : 4;
    Label heading = Widgets.heading(head, title, level == 0 ? 1 : 0);
    heading.setLayoutData(new GridData());
    heading.setForeground(level == 0 ? TextColour.ACCENT.colour() : null);
    tools.accept(head);
    Label note = Widgets.secondaryText(parent, "");
    Composite inner = Widgets.box(parent, 1, 0);
    ((GridLayout) inner.getLayout()).marginLeft = INDENT;
    form.registerField(path, inner, note, help);
    return new FormFields(form, inner, level + 1);
  }

  /** A row whose control is made by a function, in a cell that has room for a button beside it. */
  public <C extends Control> C row(
      KeyPath path, String label, String help, Function<Composite, C> control) {
    Composite row = Widgets.box(parent, 3, 0);
    Widgets.withWidth(Widgets.label(row, label), LABEL_WIDTH + INDENT * (2 - Math.min(level, 4)));
    Composite cell = Widgets.box(row, 2, 0);
    ((GridData) cell.getLayoutData()).widthHint = 200;
    C made = Widgets.named(control.apply(cell), path.toString());
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(60, SWT.DEFAULT)
        .span(3 - cell.getChildren().length, 1)
        .applyTo(made);

    form.registerField(
        path,
        made,
        Widgets.withWidth(Widgets.label(row, ""), HELP_WIDTH),
        help.isEmpty() ? " " : help);
    return made;
  }

  /** A line of text, which wraps if it starts out long. The hint shows while it is empty. */
  Text text(Composite cell, Binding binding, String hint) {
    boolean wraps = binding.read().apply(form.study().text()).length() > LONG_TEXT;
    Text text = new Text(cell, SWT.BORDER | (wraps ? SWT.MULTI | SWT.WRAP : SWT.SINGLE));
    text.setMessage(hint);
    bind(text, binding, text::getText, text::setText);
    if (wraps) {
      text.addListener(
          SWT.Verify,
          event ->
              event.text =
                  event.text.isBlank()
                      ? event.text.replaceAll("[\\r\\n\\t]", "")
                      : event.text.replaceAll("[\\r\\n\\t]+", " "));
      text.addListener(
          SWT.Traverse,
          event ->
              event.doit |=
                  event.detail == SWT.TRAVERSE_TAB_NEXT
                      || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
      form.onRefresh(
          () -> text.getSize().y != text.computeSize(text.getClientArea().width, SWT.DEFAULT).y);
    }
    return text;
  }

  /** A line of text that completes columns and functions. */
  Text formula(Composite cell, Binding binding, String hint) {
    Text text = text(cell, binding, hint);
    FormulaContentAssist.install(
        text, prefix -> ExpressionNames.completions(prefix, form.study().columns()));
    return text;
  }

  /** An editable combo that lists the data's columns, each formatted by {@code written}. */
  Combo column(Composite cell, Binding binding, UnaryOperator<String> written) {
    Combo combo = Widgets.combo(cell, SWT.DROP_DOWN, List.of());
    bind(combo, binding, combo::getText, combo::setText);
    form.onRefresh(
        () -> {
          String[] columns = form.study().columns().stream().map(written).toArray(String[]::new);
          if (columns.length > 0 && !Arrays.equals(columns, combo.getItems())) {
            String typed = combo.getText();
            Point caret = combo.getSelection();
            withoutRecording(
                combo,
                () -> {
                  combo.setItems(columns);
                  combo.setText(typed);
                  combo.setSelection(caret);
                });
          }
          return false;
        });
    return combo;
  }

  /**
   * A read-only combo of values. Its first item, {@code fallback}, clears the key. If the study has
   * a value that is not listed, it is added to the list.
   */
  Combo choice(Composite cell, Binding binding, List<String> values, String fallback) {
    Combo combo =
        Widgets.combo(
            cell, SWT.READ_ONLY, Stream.concat(Stream.of(fallback), values.stream()).toList());
    combo.addListener(
        SWT.Selection,
        event -> change(binding, combo.getSelectionIndex() <= 0 ? "" : combo.getText()));
    form.onRefresh(
        () -> {
          String value = binding.read().apply(form.study().text());
          if (!value.isEmpty() && combo.indexOf(value, 1) < 0) {
            combo.add(value);
          }
          combo.select(value.isEmpty() ? 0 : combo.indexOf(value, 1));
          return false;
        });
    return combo;
  }

  /** A check box, which stands for one of two values. */
  Button check(
      Composite cell, Binding binding, Predicate<String> ticked, Function<Boolean, String> value) {
    Button box = new Button(cell, SWT.CHECK);
    box.addListener(SWT.Selection, event -> change(binding, value.apply(box.getSelection())));
    form.onRefresh(
        () -> {
          box.setSelection(ticked.test(binding.read().apply(form.study().text())));
          return false;
        });
    return box;
  }

  void change(Binding binding, String value) {
    ErrorDialogs.runOrShowError(
        () -> form.study().edit(text -> binding.write().apply(text, value)));
  }

  private void bind(
      Control control, Binding binding, Supplier<String> shown, Consumer<String> show) {
    StudyModel study = form.study();
    String name = binding.path().toString();
    form.onRefresh(
        () -> {
          String value = binding.read().apply(study.text());
          if (!study.isTypingIn(name) && !value.equals(shown.get().strip())) {
            withoutRecording(control, () -> show.accept(value));
          }
          return false;
        });
    if (study.isTypingIn(name)) {
      show.accept(binding.read().apply(study.text()));
    }
    control.addListener(
        SWT.Modify,
        event -> {
          if (control.getData("quiet") == null
              && !ErrorDialogs.runOrShowError(
                  () ->
                      study.type(name, text -> binding.write().apply(text, shown.get().strip())))) {
            withoutRecording(control, () -> show.accept(binding.read().apply(study.text())));
          }
        });
    control.addListener(SWT.FocusOut, event -> study.endTyping());
  }

  /** Changes a control without that counting as the user's typing. */
  private static void withoutRecording(Control control, Runnable change) {
    control.setData("quiet", true);
    try {
      change.run();
    } finally {
      control.setData("quiet", null);
    }
  }
}
