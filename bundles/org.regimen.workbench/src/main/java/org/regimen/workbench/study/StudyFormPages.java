package org.regimen.workbench.study;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.regimen.api.Option;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.study.FormKeys;
import org.regimen.study.keys.DataKeys;
import org.regimen.workbench.form.EditableKey;
import org.regimen.workbench.form.EntryFields;
import org.regimen.workbench.form.FormFields;
import org.regimen.workbench.form.OptionFields;
import org.regimen.workbench.form.StudyForm;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** Fills the Data, Strategies, Weights and Settings tabs of the study editor. */
final class StudyFormPages {
  static final KeyPath DATA = KeyPath.of("data");
  static final KeyPath STRATEGIES = KeyPath.of("strategies");
  static final KeyPath WEIGHTS = KeyPath.of("weights");

  private static final Set<String> MAIN_DATA =
      Set.of(
          "file",
          "time",
          "start",
          "stop",
          "time_unit",
          "censoring",
          "competing",
          "planned_end",
          "eligible",
          "derive");
  private static final Set<String> MAIN_STRATEGY = Set.of("set", "start_when");

  private StudyFormPages() {}

  static void data(StudyForm form, Composite body) {
    StudyModel study = form.study();
    Widgets.secondaryText(
        body,
        "Name the data file and the role of each column. Give Time if a row is a period, Start and Stop if it is an interval, or Stop alone if each subject has one row.");
    Composite links = Widgets.box(body, 2, 0);
    Widgets.link(
        links,
        "Open the data",
        () ->
            study.dataFiles().stream()
                .findFirst()
                .ifPresent(
                    file -> PaneEditors.open(PaneInput.of(PaneInput.Kind.DATA, file, study))));
    Widgets.link(
        links,
        "See the rows as the analyses get them",
        () -> PaneEditors.open(PaneInput.of(PaneInput.Kind.PREPARED, study.path(), study)));
    List<Option<?>> flatFirst =
        DataKeys.ALL.stream()
            .sorted(
                Comparator.comparing(
                    option ->
                        option.kind() == Option.Kind.NAMED || option.kind() == Option.Kind.GROUP))
            .toList();
    new OptionFields(new FormFields(form, body))
        .addOptions(EditableKey.kept(DATA), flatFirst, option -> MAIN_DATA.contains(option.key()));
  }

  static void strategies(StudyForm form, Composite body) {
    StudyModel study = form.study();
    Widgets.secondaryText(
        body,
        "A strategy is a rule for treatment that everyone would follow. Give each a value to set, or a condition on which to start. The natural course, which leaves treatment alone, is always included.");
    FormFields fields = new FormFields(form, body);
    for (String name : form.dependOn(text -> text.keys(STRATEGIES))) {
      KeyPath path = STRATEGIES.then(name);
      FormFields own =
          fields.section(
              path,
              name,
              "",
              head ->
                  EntryFields.tools(head, study, new EditableKey(path, 0), true, renamed -> {}));
      Label words = Widgets.named(Widgets.paragraph(own.parent(), ""), "words of " + name);
      form.onRefresh(
          () ->
              Widgets.setMessage(
                  words,
                  study
                      .lastCheck()
                      .map(
                          check ->
                              check
                                  .strategyDescriptions()
                                  .getOrDefault(
                                      name,
                                      "Its rule is shown here in words once it has no fault."))
                      .orElse(""),
                  TextColour.ACCENT));
      new OptionFields(own)
          .addOptions(
              EditableKey.kept(path),
              FormKeys.strategy(),
              option -> MAIN_STRATEGY.contains(option.key()));
    }
    EntryFields.addNewEntryRow(
        fields.section(KeyPath.of(""), "Add a strategy", "", head -> {}),
        STRATEGIES,
        "its name, such as never",
        StudyText::withKeys);
  }

  static void weights(StudyForm form, Composite body) {
    Widgets.secondaryText(
        body,
        "The models of treatment and of loss to follow-up, for every analysis that weights. Put the confounders in each denominator, joined by +. Leave a part empty if it is not needed.");
    Option<?> weights =
        FormKeys.shared().stream().filter(StudyFormPages::isWeights).findFirst().orElseThrow();
    new OptionFields(new FormFields(form, body))
        .addOptions(new EditableKey(WEIGHTS, 0), weights.parts(), option -> true);
  }

  static void settings(StudyForm form, Composite body) {
    Widgets.secondaryText(body, "These hold for every analysis, unless it gives its own.");
    List<Option<?>> options =
        Stream.concat(
                FormKeys.general().stream(),
                FormKeys.shared().stream().filter(option -> !isWeights(option)))
            .sorted(
                Comparator.comparing((Option<?> option) -> option.kind() == Option.Kind.NAMED)
                    .thenComparing(option -> option.kind() == Option.Kind.GROUP))
            .toList();
    new OptionFields(new FormFields(form, body))
        .addOptions(EditableKey.kept(KeyPath.of()), options, option -> true);
  }

  private static boolean isWeights(Option<?> option) {
    return option.key().equals(WEIGHTS.last());
  }
}
