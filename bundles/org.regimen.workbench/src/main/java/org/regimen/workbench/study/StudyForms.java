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
import org.regimen.engine.study.DataKeys;
import org.regimen.engine.study.FormKeys;
import org.regimen.workbench.form.EntryFields;
import org.regimen.workbench.form.Fields;
import org.regimen.workbench.form.Form;
import org.regimen.workbench.form.OptionFields;
import org.regimen.workbench.form.Slot;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/** Fills the Data, Strategies, Weights and Settings tabs of the study editor. */
final class StudyForms {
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

  private StudyForms() {}

  static void data(Form form, Composite body) {
    StudyModel study = form.study();
    Ui.aside(
        body,
        "Name the data file and the role of each column. Give Time if a row is a period, Start and Stop if it is an interval, or Stop alone if each subject has one row.");
    Composite links = Ui.box(body, 2, 0);
    Ui.link(
        links,
        "Open the data",
        () ->
            study.dataFiles().stream()
                .findFirst()
                .ifPresent(file -> Panes.open(PaneInput.of(PaneInput.Kind.DATA, file, study))));
    Ui.link(
        links,
        "See the rows as the analyses get them",
        () -> Panes.open(PaneInput.of(PaneInput.Kind.PREPARED, study.path(), study)));
    List<Option<?>> flatFirst =
        DataKeys.ALL.stream()
            .sorted(
                Comparator.comparing(
                    option ->
                        option.kind() == Option.Kind.NAMED || option.kind() == Option.Kind.GROUP))
            .toList();
    new OptionFields(new Fields(form, body))
        .all(Slot.kept(DATA), flatFirst, option -> MAIN_DATA.contains(option.key()));
  }

  static void strategies(Form form, Composite body) {
    StudyModel study = form.study();
    Ui.aside(
        body,
        "A strategy is a rule for treatment that everyone would follow. Give each a value to set, or a condition on which to start. The natural course, which leaves treatment alone, is always included.");
    Fields fields = new Fields(form, body);
    for (String name : form.given(text -> text.keys(STRATEGIES))) {
      KeyPath path = STRATEGIES.then(name);
      Fields own =
          fields.section(
              path,
              name,
              "",
              head -> EntryFields.tools(head, study, new Slot(path, 0), true, renamed -> {}));
      Label words = Ui.named(Ui.paragraph(own.parent(), ""), "words of " + name);
      form.follow(
          () ->
              Ui.say(
                  words,
                  study
                      .lastCheck()
                      .map(
                          check ->
                              check
                                  .words()
                                  .getOrDefault(
                                      name,
                                      "Its rule is shown here in words once it has no fault."))
                      .orElse(""),
                  Tone.ACCENT));
      new OptionFields(own)
          .all(
              Slot.kept(path), FormKeys.strategy(), option -> MAIN_STRATEGY.contains(option.key()));
    }
    EntryFields.adder(
        fields.section(KeyPath.of(""), "Add a strategy", "", head -> {}),
        STRATEGIES,
        "its name, such as never",
        StudyText::withKeys);
  }

  static void weights(Form form, Composite body) {
    Ui.aside(
        body,
        "The models of treatment and of loss to follow-up, for every analysis that weights. Put the confounders in each denominator, joined by +. Leave a part empty if it is not needed.");
    Option<?> weights =
        FormKeys.shared().stream().filter(StudyForms::isWeights).findFirst().orElseThrow();
    new OptionFields(new Fields(form, body))
        .all(new Slot(WEIGHTS, 0), weights.parts(), option -> true);
  }

  static void settings(Form form, Composite body) {
    Ui.aside(body, "These hold for every analysis, unless it gives its own.");
    List<Option<?>> options =
        Stream.concat(
                FormKeys.general().stream(),
                FormKeys.shared().stream().filter(option -> !isWeights(option)))
            .sorted(
                Comparator.comparing((Option<?> option) -> option.kind() == Option.Kind.NAMED)
                    .thenComparing(option -> option.kind() == Option.Kind.GROUP))
            .toList();
    new OptionFields(new Fields(form, body)).all(Slot.kept(KeyPath.of()), options, option -> true);
  }

  private static boolean isWeights(Option<?> option) {
    return option.key().equals(WEIGHTS.last());
  }
}
