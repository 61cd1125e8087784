package org.regimen.workbench.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.study.FormKeys;
import org.regimen.workbench.form.EditableKey;
import org.regimen.workbench.form.EntryFields;
import org.regimen.workbench.form.FormFields;
import org.regimen.workbench.form.OptionFields;
import org.regimen.workbench.form.StudyForm;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.Widgets;

/** An analysis's page, generated from the options that its estimator declares. */
record AnalysisForm(KeyPath path, Consumer<KeyPath> renamed) {
  static final KeyPath ALL = KeyPath.of("analyses");

  /** The ids of the estimators that a study names. */
  static Set<String> estimators(StudyText text) {
    return text.keys(ALL).stream()
        .map(name -> text.value(ALL.then(name).then("estimator")))
        .collect(Collectors.toSet());
  }

  void fill(StudyForm form, Composite body) {
    String id = form.dependOn(text -> text.value(path.then("estimator")));
    Optional<Estimator> estimator =
        form.dependOn(
            text ->
                WorkbenchModel.get().installed().estimators().stream()
                    .filter(installed -> installed.id().equals(id))
                    .findFirst());
    Composite head = Widgets.box(body, 2, 0);
    Widgets.heading(head, path.last().equals(id) ? id : path.last() + ": " + id, 2);
    EntryFields.tools(head, form.study(), new EditableKey(path, 0), true, renamed);
    if (estimator.isEmpty()) {
      Widgets.paragraph(
          body,
          "This analysis needs the estimator \u201C"
              + id
              + "\u201D, which is not installed. It is saved as it stands. To run it, install its plug-in under File > Plug-ins.");
      return;
    }
    Widgets.paragraph(body, estimator.get().description());
    Widgets.secondaryText(body, estimator.get().citation());
    FormFields fields = new FormFields(form, body);
    EditableKey editable = EditableKey.kept(path);
    List<Option<?>> flatFirst =
        estimator.get().options().stream()
            .sorted(Comparator.comparing(AnalysisForm::isSection))
            .toList();
    new OptionFields(fields)
        .addOptions(
            editable,
            flatFirst,
            option -> !isSection(option) || option.equals(estimator.get().options().get(0)));
    overrides(form, fields, editable);
  }

  private void overrides(StudyForm form, FormFields fields, EditableKey editable) {
    FormFields own =
        fields.section(
            KeyPath.of(""),
            "For this analysis alone",
            "It takes the study's strategies, weights and settings, unless you give its own here.",
            tools -> {});
    List<Option<?>> shared =
        Stream.concat(Stream.of(FormKeys.chosenStrategies()), FormKeys.shared().stream())
            .sorted(Comparator.comparing(AnalysisForm::isSection))
            .toList();
    new OptionFields(own).addOptions(editable, shared, option -> false);
    KeyPath weights = path.then("weights");
    if (form.dependOn(
        text ->
            text.shape(StudyFormPages.WEIGHTS) != StudyText.Shape.ABSENT
                && text.shape(weights) == StudyText.Shape.ABSENT)) {
      Widgets.link(
          own.parent(),
          "Use none of the study's weights",
          () -> form.study().edit(text -> text.with(weights, "none")));
    }
  }

  private static boolean isSection(Option<?> option) {
    return option.kind() == Option.Kind.GROUP || option.kind() == Option.Kind.NAMED;
  }
}
