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
import org.regimen.report.Digits;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/**
 * The fields of an option that has any number of entries, with tools to add, move and remove them.
 */
public final class EntryFields {
  private final Fields fields;
  private final Slot slot;
  private final Option<?> element;
  private final String help;

  EntryFields(Fields fields, Slot slot, Option<?> option) {
    this.fields = fields;
    this.slot = slot;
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
  void named(String label) {
    Fields section = fields.section(slot.path(), label, help, head -> {});
    for (String name : fields.form().given(text -> text.keys(slot.path()))) {
      entry(section, Slot.kept(slot.path().then(name)), name, true);
    }
    adder(
        section,
        slot.path(),
        "name of a new entry",
        (text, path) ->
            element.kind() == Option.Kind.GROUP ? text.withKeys(path) : text.with(path, ""));
  }

  /** Adds the fields of a list. A single entry written without a list counts as a list of one. */
  void listed(String label) {
    Fields section = fields.section(slot.path(), label, help, head -> {});
    if (fields.form().given(text -> text.shape(slot.path())) == StudyText.Shape.LIST) {
      for (String index : fields.form().given(text -> text.keys(slot.path()))) {
        entry(
            section,
            Slot.kept(slot.path().then(index)),
            "Number " + (Integer.parseInt(index) + 1),
            false);
      }
    } else if (fields.form().study().text().shape(slot.path()) != StudyText.Shape.ABSENT) {
      entry(section, Slot.kept(slot.path()), "Number 1", false);
    }
    Ui.button(
        section.parent(),
        "Add",
        () -> fields.form().study().edit(text -> text.withItem(slot.path())));
  }

  private void entry(Fields section, Slot own, String title, boolean named) {
    Consumer<Composite> tools =
        parent ->
            tools(
                parent,
                fields.form().study(),
                new Slot(own.path(), slot.keptDepth()),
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
                values ? options.values(cell, own, element) : options.single(cell, own, element);
            if (cell.getChildren().length > 1) {
              cell.getChildren()[1].dispose();
            }
            tools.accept(cell);
            return control;
          });
    } else if (element.kind() == Option.Kind.GROUP) {
      new OptionFields(section.section(own.path(), title, "", tools)).inner(own, element);
    } else {
      new OptionFields(section.section(own.path(), title, "", tools))
          .one(own, element, Digits.heading(element.key()));
    }
  }

  /** Adds buttons to rename, move and remove an entry. {@code renamed} receives its new path. */
  public static void tools(
      Composite parent, StudyModel study, Slot slot, boolean named, Consumer<KeyPath> renamed) {
    KeyPath path = slot.path();
    String name = named ? path.last() : "this entry";
    ToolBar bar = Ui.tools(parent);
    if (named) {
      Ui.tool(bar, Icon.RENAME, "", "Rename " + name, () -> rename(study, path).ifPresent(renamed));
    }
    Ui.tool(
        bar,
        Icon.UP,
        "",
        "Move " + name + " before the one above",
        () -> study.edit(text -> text.movedUp(path)));
    Ui.tool(
        bar,
        Icon.REMOVE,
        "",
        "Remove " + name,
        () -> study.edit(text -> text.without(path, slot.keptDepth())));
  }

  private static Optional<KeyPath> rename(StudyModel study, KeyPath path) {
    InputDialog dialog =
        new InputDialog(
            Ui.shell(),
            "Rename",
            "The new name of " + Ui.literal(path.last()) + ":",
            path.last(),
            name ->
                name.strip().equals(path.last())
                    ? null
                    : objection(study, path.parent(), name.strip()).orElse(null));
    if (dialog.open() != Window.OK) {
      return Optional.empty();
    }
    study.edit(text -> text.renamed(path, dialog.getValue().strip()));
    return Optional.of(path.parent().then(dialog.getValue().strip()));
  }

  /** The error message if a name for a new entry is empty or already taken. */
  public static Optional<String> objection(StudyModel study, KeyPath parent, String name) {
    return name.isEmpty()
        ? Optional.of("Type a name.")
        : Optional.of("The name " + name + " is taken.")
            .filter(unused -> study.text().keys(parent).contains(name));
  }

  /** Adds a text field for a name, and a button that creates an entry with that name. */
  public static void adder(
      Fields fields, KeyPath parent, String hint, BiFunction<StudyText, KeyPath, StudyText> add) {
    StudyModel study = fields.form().study();
    Composite row = Ui.box(fields.parent(), 3, 0);
    Text name = Ui.named(Ui.sized(new Text(row, SWT.BORDER), 220), "add to " + parent);
    name.setMessage(hint);
    Label note = new Label(row, SWT.NONE);
    Faults.Work work =
        () -> {
          KeyPath path = parent.then(name.getText().strip());
          Optional<String> objection = objection(study, parent, path.last());
          Ui.say(note, objection.orElse(""), Tone.ERROR);
          if (objection.isEmpty()) {
            study.edit(text -> add.apply(text, path));
            fields.form().reveal(path);
          }
        };
    Ui.button(row, "Add", work).moveAbove(Ui.wide(note));
    name.addListener(SWT.DefaultSelection, event -> Faults.guard(work));
  }
}
