package org.regimen.workbench.form;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.regimen.api.Option;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.report.page.DisplayFormat;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/**
 * The fields of an option that has any number of entries, with tools to add, move and remove them.
 */
public final class EntryFields {
  private final FormFields fields;
  private final EditableKey editable;
  private final Option<?> element;
  private final String help;

  EntryFields(FormFields fields, EditableKey editable, Option<?> option) {
    this.fields = fields;
    this.editable = editable;
    element = option.parts().get(0);
    help = option.help();
  }

  /** Whether an option's value fits one line of text. */
  static boolean isSingle(Option<?> option) {
    return option.parts().isEmpty()
        && option.kind() != Option.Kind.MODEL
        && option.kind() != Option.Kind.GROUP;
  }

  /** Adds the fields of a mapping whose keys the user chooses. */
  void addNamedEntries(String label) {
    FormFields section = fields.section(editable.path(), label, help, head -> {});
    for (String name : fields.form().dependOn(text -> text.keys(editable.path()))) {
      entry(section, EditableKey.kept(editable.path().then(name)), name, true);
    }
    addNewEntryRow(
        section,
        editable.path(),
        "name of a new entry",
        (text, path) ->
            element.kind() == Option.Kind.GROUP ? text.withKeys(path) : text.with(path, ""));
  }

  /** Adds the fields of a list. A single entry written without a list counts as a list of one. */
  void addListEntries(String label) {
    FormFields section = fields.section(editable.path(), label, help, head -> {});
    if (fields.form().dependOn(text -> text.shape(editable.path())) == StudyText.Shape.LIST) {
      for (String index : fields.form().dependOn(text -> text.keys(editable.path()))) {
        entry(
            section,
            EditableKey.kept(editable.path().then(index)),
            "Number " + (Integer.parseInt(index) + 1),
            false);
      }
    } else if (fields.form().study().text().shape(editable.path()) != StudyText.Shape.ABSENT) {
      entry(section, EditableKey.kept(editable.path()), "Number 1", false);
    }
    Widgets.button(
        section.parent(),
        "Add",
        () -> fields.form().study().edit(text -> text.withItem(editable.path())));
  }

  private void entry(FormFields section, EditableKey own, String title, boolean named) {
    Consumer<Composite> tools =
        parent ->
            tools(
                parent,
                fields.form().study(),
                new EditableKey(own.path(), editable.keptDepth()),
                named,
                path -> {});
    boolean values = element.kind() == Option.Kind.LIST && isSingle(element.parts().get(0));
    if (isSingle(element) || values) {
      OptionFields options = new OptionFields(section);
      section.row(
          own.path(),
          title,
          "",
          cell -> {
            Control control =
                values
                    ? options.valueListControl(cell, own, element)
                    : options.singleValueControl(cell, own, element);
            if (cell.getChildren().length > 1) {
              cell.getChildren()[1].dispose();
            }
            tools.accept(cell);
            return control;
          });
    } else if (element.kind() == Option.Kind.GROUP) {
      new OptionFields(section.section(own.path(), title, "", tools)).addGroupOptions(own, element);
    } else {
      new OptionFields(section.section(own.path(), title, "", tools))
          .addOption(own, element, DisplayFormat.heading(element.key()));
    }
  }

  /** Adds buttons to rename, move and remove an entry. {@code renamed} receives its new path. */
  public static void tools(
      Composite parent,
      StudyModel study,
      EditableKey editable,
      boolean named,
      Consumer<KeyPath> renamed) {
    KeyPath path = editable.path();
    String name = named ? path.last() : "this entry";
    ToolBar bar = Widgets.tools(parent);
    if (named) {
      Widgets.tool(
          bar, Icon.RENAME, "", "Rename " + name, () -> rename(study, path).ifPresent(renamed));
    }
    Widgets.tool(
        bar,
        Icon.UP,
        "",
        "Move " + name + " before the one above",
        () -> study.edit(text -> text.movedUp(path)));
    Widgets.tool(
        bar,
        Icon.REMOVE,
        "",
        "Remove " + name,
        () -> study.edit(text -> text.without(path, editable.keptDepth())));
  }

  private static Optional<KeyPath> rename(StudyModel study, KeyPath path) {
    InputDialog dialog =
        new InputDialog(
            Widgets.shell(),
            "Rename",
            "The new name of " + Widgets.escapeMnemonics(path.last()) + ":",
            path.last(),
            name ->
                name.strip().equals(path.last())
                    ? null
                    : nameError(study, path.parent(), name.strip()).orElse(null));
    if (dialog.open() != Window.OK) {
      return Optional.empty();
    }
    study.edit(text -> text.renamed(path, dialog.getValue().strip()));
    return Optional.of(path.parent().then(dialog.getValue().strip()));
  }

  /** The error message if a name for a new entry is empty or already taken. */
  public static Optional<String> nameError(StudyModel study, KeyPath parent, String name) {
    return name.isEmpty()
        ? Optional.of("Type a name.")
        : Optional.of("The name " + name + " is taken.")
            .filter(unused -> study.text().keys(parent).contains(name));
  }

  /** Adds a text field for a name, and a button that creates an entry with that name. */
  public static void addNewEntryRow(
      FormFields fields,
      KeyPath parent,
      String hint,
      BiFunction<StudyText, KeyPath, StudyText> add) {
    StudyModel study = fields.form().study();
    Composite row = Widgets.box(fields.parent(), 3, 0);
    Text name =
        Widgets.named(Widgets.withWidth(new Text(row, SWT.BORDER), 220), "add to " + parent);
    name.setMessage(hint);
    Label note = new Label(row, SWT.NONE);
    ErrorDialogs.UserAction work =
        () -> {
          KeyPath path = parent.then(name.getText().strip());
          Optional<String> objection = nameError(study, parent, path.last());
          Widgets.setMessage(note, objection.orElse(""), TextColour.ERROR);
          if (objection.isEmpty()) {
            study.edit(text -> add.apply(text, path));
            fields.form().reveal(path);
          }
        };
    Widgets.button(row, "Add", work).moveAbove(Widgets.fillHorizontally(note));
    name.addListener(SWT.DefaultSelection, event -> ErrorDialogs.runOrShowError(work));
  }
}
