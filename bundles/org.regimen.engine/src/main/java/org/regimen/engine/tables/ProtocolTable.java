package org.regimen.engine.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.regimen.api.Cohort;
import org.regimen.api.Estimator;
import org.regimen.api.Options;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.formula.Expression;
import org.regimen.study.AnalysisSpec;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Builds the table that states the study's protocol in words, as for a target trial. */
public final class ProtocolTable {
  private final TableBuilder table = new TableBuilder("analysis", "item", "name", "text");

  private ProtocolTable() {}

  public static Table of(Options data, List<StudyPlan.PreparedAnalysis> preparedAnalyses) {
    ProtocolTable protocol = new ProtocolTable();
    protocol.design(data);
    preparedAnalyses.stream()
        .flatMap(preparedAnalysis -> preparedAnalysis.analysis().strategies().stream())
        .distinct()
        .forEach(strategy -> protocol.add("", "strategy", strategy.name(), describe(strategy)));
    preparedAnalyses.forEach(protocol::analysis);
    return protocol.table.build();
  }

  private void add(String analysis, String item, String name, String text) {
    table.row().put("analysis", analysis).put("item", item).put("name", name).put("text", text);
  }

  private void design(Options data) {
    add(
        "",
        "eligibility",
        "",
        data.find(DataKeys.ELIGIBLE)
                .map(rule -> "Subjects whose first row meets " + rule + ".")
                .orElse("Every subject in the data file.")
            + listed(
                " Those who lack a value in %s are left out.",
                data.get(PersonTimeKeys.DROP_MISSING)));
    data.get(DataKeys.TREATMENT).forEach(name -> add("", "treatment", name, name));
    String outcome = data.get(DataKeys.OUTCOME).toString();
    boolean event = data.get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
    add(
        "",
        "outcome",
        outcome,
        event
            ? "The time to the event " + outcome + "."
            : "The value of " + outcome + " at the last time.");
    data.find(DataKeys.COMPETING)
        .ifPresent(role -> add("", "competing event", role.toString(), role.toString()));
    List<String> ends = new ArrayList<>(List.of(event ? "the outcome" : "the last time"));
    data.find(DataKeys.COMPETING).ifPresent(role -> ends.add("the competing event"));
    data.find(DataKeys.CENSORING).ifPresent(role -> ends.add("loss to follow-up (" + role + ")"));
    data.find(PersonTimeKeys.LOST_AFTER)
        .ifPresent(
            gap ->
                ends.add(
                    "a time of "
                        + Numbers.format(gap)
                        + " without a visit"
                        + listed(" that measures %s", data.get(PersonTimeKeys.LOST_WITHOUT))));
    add(
        "",
        "follow-up",
        data.get(DataKeys.TIME_UNIT),
        "From each subject's first row until "
            + String.join(", ", ends)
            + " or the end of the study"
            + data.find(DataKeys.PLANNED_END).map(end -> " (" + end + ")").orElse("")
            + ". Every strategy abolishes loss to follow-up."
            + personTime(data));
  }

  private static String personTime(Options data) {
    String limit =
        data.find(PersonTimeKeys.CARRY_LIMIT)
            .map(time -> " for a time of " + Numbers.format(time) + " at most")
            .orElse("");
    return data.find(PersonTimeKeys.GRID)
            .map(grid -> " Follow-up is cut at every " + Numbers.format(grid) + ".")
            .orElse("")
        + (PersonTimeKeys.hasVisits(data)
            ? " A row has only values that were known at its start."
            : "")
        + listed(
            " Where a row lacks %s, the last value is carried forward" + limit + ".",
            data.get(PersonTimeKeys.CARRY_FORWARD));
  }

  private static String listed(String sentence, List<String> names) {
    return names.isEmpty() ? "" : sentence.replace("%s", String.join(" or ", names));
  }

  private void analysis(StudyPlan.PreparedAnalysis preparedAnalysis) {
    AnalysisSpec spec = preparedAnalysis.analysis().spec();
    Estimator estimator = spec.estimator();
    add(
        spec.name(),
        "method",
        estimator.title(preparedAnalysis.analysis()),
        estimator.description());
    add(spec.name(), "citation", "", estimator.citation());
    add(spec.name(), "target", "", preparedAnalysis.prepared().target());
    estimator.assumptions().forEach(assumption -> add(spec.name(), "assumption", "", assumption));
  }

  public static String describe(Strategy strategy) {
    if (strategy.isNatural()) {
      return "Leave treatment as it would naturally be.";
    }
    List<String> parts = new ArrayList<>();
    strategy.start().map(ProtocolTable::describe).ifPresent(parts::add);
    if (!strategy.set().isEmpty()) {
      parts.add(
          "Set "
              + values(strategy.set())
              + strategy
                  .where()
                  .map(where -> " in rows where " + where + ", and leave it alone in the others.")
                  .orElse(" in every row."));
    }
    strategy
        .chance()
        .ifPresent(
            chance ->
                parts.add(
                    "Do so with probability "
                        + chance.probability()
                        + (chance.isPerSubject()
                            ? ", drawn once for each subject"
                            : ", drawn in each row")
                        + (chance.otherwise().isEmpty()
                            ? "; otherwise leave treatment alone."
                            : "; otherwise set " + values(chance.otherwise()) + ".")));
    return String.join(" ", parts);
  }

  private static String describe(Strategy.Start start) {
    String when =
        start.grace() == 0
            ? "at once"
            : "within "
                + start.grace()
                + (start.grace() == 1 ? " further row, " : " further rows, ")
                + (start.isUniform()
                    ? "at an evenly spread time"
                    : "at the latest, or earlier as people did");
    return "Withhold "
        + start.treatment()
        + " until "
        + start.condition()
        + " first holds; then start it "
        + when
        + ", and keep it on.";
  }

  private static String values(Map<String, Expression> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " to " + entry.getValue())
        .collect(Collectors.joining(" and "));
  }
}
