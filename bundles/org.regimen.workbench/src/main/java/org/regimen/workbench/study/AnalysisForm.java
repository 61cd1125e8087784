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
import org.regimen.engine.study.FormKeys;
import org.regimen.workbench.form.EntryFields;
import org.regimen.workbench.form.Fields;
import org.regimen.workbench.form.Form;
import org.regimen.workbench.form.OptionFields;
import org.regimen.workbench.form.Slot;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.ui.Ui;

/** An analysis's page, generated from the options that its estimator declares. */
record AnalysisForm(KeyPath path, Consumer<KeyPath> renamed) {
  static final KeyPath ALL = KeyPath.of("analyses");

  /** The ids of the estimators that a study names. */
  static Set<String> estimators(StudyText text) {
    return text.keys(ALL).stream()
        .map(name -> text.value(ALL.then(name).then("estimator")))
        .collect(Collectors.toSet());
  }

  void fill(Form form, Composite body) {
    String id = form.given(text -> text.value(path.then("estimator")));
    Optional<Estimator> estimator =
        form.given(
            text ->
                Desk.get().installed().estimators().stream()
                    .filter(installed -> installed.id().equals(id))
                    .findFirst());
    Composite head = Ui.box(body, 2, 0);
    Ui.heading(head, path.last().equals(id) ? id : path.last() + ": " + id, 2);
    EntryFields.tools(head, form.study(), new Slot(path, 0), true, renamed);
    if (estimator.isEmpty()) {
      Ui.paragraph(
          body,
          "This analysis needs the estimator \u201C"
              + id
              + "\u201D, which is not installed. It is saved as it stands. To run it, install its plug-in under File > Plug-ins.");
      return;
    }
    Ui.paragraph(body, estimator.get().description());
    Ui.aside(body, estimator.get().citation());
    Fields fields = new Fields(form, body);
    Slot slot = Slot.kept(path);
    List<Option<?>> flatFirst =
        estimator.get().options().stream()
            .sorted(Comparator.comparing(AnalysisForm::isSection))
            .toList();
    new OptionFields(fields)
        .all(
            slot,
            flatFirst,
            option -> !isSection(option) || option.equals(estimator.get().options().get(0)));
    overrides(form, fields, slot);
  }

  private void overrides(Form form, Fields fields, Slot slot) {
    Fields own =
        fields.section(
            KeyPath.of(""),
            "For this analysis alone",
            "It takes the study's strategies, weights and settings, unless you give its own here.",
            tools -> {});
    List<Option<?>> shared =
        Stream.concat(Stream.of(FormKeys.chosenStrategies()), FormKeys.shared().stream())
            .sorted(Comparator.comparing(AnalysisForm::isSection))
            .toList();
    new OptionFields(own).all(slot, shared, option -> false);
    KeyPath weights = path.then("weights");
    if (form.given(
        text ->
            text.shape(StudyForms.WEIGHTS) != StudyText.Shape.ABSENT
                && text.shape(weights) == StudyText.Shape.ABSENT)) {
      Ui.link(
          own.parent(),
          "Use none of the study's weights",
          () -> form.study().edit(text -> text.with(weights, "none")));
    }
  }

  private static boolean isSection(Option<?> option) {
    return option.kind() == Option.Kind.GROUP || option.kind() == Option.Kind.NAMED;
  }
}
