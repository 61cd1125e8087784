package org.regimen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.authoring.ExpressionNames;
import org.regimen.authoring.draft.DataSource;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.authoring.text.YamlScalars;
import org.regimen.data.Numbers;
import org.regimen.report.page.DisplayFormat;
import org.regimen.study.FormKeys;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.FileDialogs;
import org.regimen.workbench.ui.Widgets;

/** Generates form fields from {@link Option} declarations, for built-in and plug-in estimators. */
public final class OptionFields {
  private static final Set<String> NAME_COLUMNS =
      Set.of("id", "time", "start", "stop", "treatment", "column", "instrument");
  private static final Set<String> EVENTS = Set.of("outcome", "censoring", "competing");
  private static final int FEW = 3;

  private final FormFields fields;
  private final StudyForm form;

  public OptionFields(FormFields fields) {
    this.fields = fields;
    form = fields.form();
  }

  /**
   * Adds the fields of a group's options. An option that is not required, not {@code main} and not
   * set in the study is hidden behind a "More" link.
   */
  public void addOptions(EditableKey group, List<Option<?>> options, Predicate<Option<?>> main) {
    List<Option<?>> folded = new ArrayList<>();
    for (Option<?> option : options) {
      KeyPath path = group.path().then(option.key());
      if (option.isRequired()
          || main.test(option)
          || form.isUnfolded(path, text -> text.shape(path) != StudyText.Shape.ABSENT)) {
        addOption(group.then(option.key()), option, DisplayFormat.heading(option.key()));
      } else {
        folded.add(option);
      }
    }
    if (!folded.isEmpty()) {
      String names =
          folded.stream()
              .map(option -> option.key().replace('_', ' '))
              .collect(Collectors.joining(", "));
      Link more =
          Widgets.link(
              fields.parent(),
              "More: " + names,
              () ->
                  form.unfold(
                      folded.stream().map(option -> group.path().then(option.key())).toList()));
      GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(more);
    }
  }

  /**
   * Adds the fields of a nested group. Its models are always shown, and so is every option of a
   * group that has at most three.
   */
  void addGroupOptions(EditableKey group, Option<?> option) {
    addOptions(
        group,
        option.parts(),
        part -> option.parts().size() <= FEW || part.kind() == Option.Kind.MODEL);
  }

  /** The field or fields of one option. */
  public void addOption(EditableKey editable, Option<?> option, String label) {
    switch (option.kind()) {
      case MODEL -> model(editable, option, label);
      case GROUP -> group(editable, option, label);
      case NAMED -> new EntryFields(fields, editable, option).addNamedEntries(label);
      case NAMED_OR_ONE -> namedOrOne(editable, option, label);
      case LIST -> list(editable, option, label);
      default ->
          fields.row(
              editable.path(),
              label,
              help(option),
              cell -> singleValueControl(cell, editable, option));
    }
  }

  /** The control of an option that is one value. */
  Control singleValueControl(Composite cell, EditableKey editable, Option<?> option) {
    FormFields.Binding binding = FormFields.Binding.of(editable);
    String fallback = fallback(editable, option);
    return switch (option.kind()) {
      case FLAG ->
          fields.check(
              cell,
              binding,
              value -> Boolean.parseBoolean(value.isEmpty() ? fallback : value),
              String::valueOf);
      case CHOICE ->
          fields.choice(
              cell,
              binding,
              List.copyOf(option.choices().keySet()),
              option.isRequired()
                  ? "(choose)"
                  : fallback.isEmpty() ? "(not set)" : "(default: " + fallback + ")");
      case EXPRESSION ->
          EVENTS.contains(option.key())
              ? fields.column(cell, binding, ExpressionNames::quoted)
              : fields.formula(cell, binding, fallback);
      case TABLE -> file(cell, binding);
      case TEXT ->
          option.key().equals("file")
              ? file(cell, binding)
              : NAME_COLUMNS.contains(option.key())
                  ? fields.column(cell, binding, name -> name)
                  : fields.text(cell, binding, fallback);
      default -> fields.text(cell, binding, fallback);
    };
  }

  private Text file(Composite cell, FormFields.Binding binding) {
    Text text = fields.text(cell, binding, "");
    Widgets.button(
        cell,
        "Browse...",
        () ->
            FileDialogs.chooseToOpen("Choose a data file", WorkbenchModel.get().dataFilter())
                .ifPresent(
                    file ->
                        fields.change(
                            binding,
                            new DataSource(file, Map.of()).pathFromStudy(form.study().path()))));
    return text;
  }

  private void group(EditableKey editable, Option<?> option, String label) {
    if (form.dependOn(
        text ->
            text.shape(editable.path()) == StudyText.Shape.VALUE
                && !text.value(editable.path()).isEmpty())) {
      String word = form.study().text().value(editable.path());
      FormFields off = fields.section(editable.path(), label, option.help(), head -> {});
      Widgets.link(
          off.parent(),
          "This is set to \u201C" + word + "\u201D. Clear that",
          () -> fields.change(FormFields.Binding.of(editable), ""));
    } else {
      new OptionFields(fields.section(editable.path(), label, option.help(), head -> {}))
          .addGroupOptions(editable, option);
    }
  }

  /**
   * Adds a model's formula field. Setting {@code where} or {@code otherwise} turns the model into a
   * mapping with the formula under {@code terms}. If the option's own key is {@code terms}, those
   * two keys go beside it instead.
   */
  private void model(EditableKey editable, Option<?> option, String label) {
    boolean inline = option.key().equals("terms");
    EditableKey holder =
        inline ? new EditableKey(editable.path().parent(), editable.keptDepth()) : editable;
    KeyPath where = holder.path().then("where");
    Function<StudyText, EditableKey> terms =
        text ->
            !inline && text.shape(editable.path()) == StudyText.Shape.KEYS
                ? editable.then("terms")
                : editable;
    FormFields.Binding binding =
        new FormFields.Binding(
            editable.path(),
            text -> text.value(terms.apply(text).path()),
            (text, value) -> terms.apply(text).write(text, value));
    boolean restricted =
        form.isUnfolded(
            where,
            text ->
                text.keys(holder.path()).stream()
                    .anyMatch(List.of("where", "otherwise")::contains));
    fields.row(
        editable.path(),
        label,
        help(option),
        cell -> {
          Text text = fields.formula(cell, binding, fallback(editable, option));
          if (!restricted) {
            Widgets.link(cell, "Rows...", () -> form.unfold(List.of(where)))
                .setToolTipText("Use this model in some rows only");
          }
          return text;
        });
    if (restricted) {
      restriction(
          holder,
          "where",
          "    only where",
          "Fit and use the model only in the rows where this holds.");
      restriction(
          holder,
          "otherwise",
          "    otherwise",
          "The value in the other rows; for a 0/1 response, its probability.");
    }
  }

  private void restriction(EditableKey holder, String key, String label, String help) {
    EditableKey editable = holder.then(key);
    FormFields.Binding binding =
        new FormFields.Binding(
            editable.path(),
            text -> text.value(editable.path()),
            (text, value) ->
                editable.write(
                    value.isEmpty() ? text : text.nested(holder.path(), "terms"), value));
    fields.row(editable.path(), label, help, cell -> fields.formula(cell, binding, ""));
  }

  private void namedOrOne(EditableKey editable, Option<?> option, String label) {
    if (form.isUnfolded(
            editable.path().then(""), text -> text.shape(editable.path()) == StudyText.Shape.KEYS)
        && form.dependOn(text -> text.value(editable.path()).isEmpty())) {
      new EntryFields(fields, editable, option).addNamedEntries(label);
      return;
    }
    fields.row(
        editable.path(),
        label,
        help(option),
        cell -> {
          Control control = singleValueControl(cell, editable, option.parts().get(0));
          Widgets.link(
                  cell,
                  "Each...",
                  () -> {
                    fields.change(FormFields.Binding.of(editable), "");
                    form.unfold(List.of(editable.path().then("")));
                  })
              .setToolTipText("Replace this by a value for each of several names");
          return control;
        });
  }

  private void list(EditableKey editable, Option<?> option, String label) {
    if (!EntryFields.isSingle(option.parts().get(0))) {
      new EntryFields(fields, editable, option).addListEntries(label);
    } else {
      fields.row(
          editable.path(), label, help(option), cell -> valueListControl(cell, editable, option));
    }
  }

  /** The control of a list of single values, which are typed with commas between them. */
  Control valueListControl(Composite cell, EditableKey editable, Option<?> option) {
    FormFields.Binding binding =
        new FormFields.Binding(
            editable.path(),
            text -> YamlScalars.join(text.values(editable.path())),
            (text, typed) -> {
              List<String> values = YamlScalars.split(typed);
              return values.isEmpty()
                      || (values.size() == 1 && text.shape(editable.path()) != StudyText.Shape.LIST)
                  ? editable.write(text, String.join("", values))
                  : text.with(editable.path(), values);
            });
    String fallback = fallback(editable, option);
    return NAME_COLUMNS.contains(option.key())
        ? fields.column(cell, binding, name -> name)
        : fields.text(cell, binding, fallback.isEmpty() ? "separate values by commas" : fallback);
  }

  private static String help(Option<?> option) {
    return option.isRequired() ? "Required. " + option.help() : option.help();
  }

  /**
   * The value that applies when a field is empty: the study's top-level value for an analysis's
   * shared option, and otherwise the option's default.
   */
  private String fallback(EditableKey editable, Option<?> option) {
    List<String> keys = editable.path().keys();
    if (keys.size() > 2
        && keys.get(0).equals("analyses")
        && FormKeys.shared().stream().anyMatch(shared -> shared.key().equals(keys.get(2)))) {
      KeyPath top = new KeyPath(keys.subList(2, keys.size()));
      String inherited = form.dependOn(text -> YamlScalars.join(text.values(top)));
      if (!inherited.isEmpty()) {
        return inherited;
      }
    }
    return option.defaultValue().map(OptionFields::formatDefault).orElse("");
  }

  private static String formatDefault(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(OptionFields::formatDefault).collect(Collectors.joining(", "));
    }
    return value instanceof Enum<?> constant
        ? Option.spell(constant)
        : value instanceof Double number
            ? Numbers.format(number)
            : value instanceof Map<?, ?> || value instanceof Model ? "" : value.toString();
  }
}
