package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.data.Numbers;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.SavedTable;

/** The report's sections on the protocol and the cohort, with its baseline characteristics. */
public record CohortSections(SavedRun run, PageBuilder page) {

  public void write() {
    protocol();
    page.section("The cohort");
    page.table("Numbers at each stage", run.savedTable("stages"));
    baseline();
    AnalysisSection.findings(run, "", page);
  }

  private void protocol() {
    page.section("The protocol");
    List<List<String>> rows = new ArrayList<>();
    for (SavedTable.Line line : run.savedTable("protocol").where("analysis", "").lines()) {
      String item = DisplayFormat.heading(line.text("item")).replace("Follow up", "Follow-up");
      rows.add(
          List.of(
              line.text("item").equals("strategy")
                  ? item + " \u201C" + line.text("name") + "\u201D"
                  : item,
              line.text("text")));
    }
    for (String analysis : run.analyses()) {
      String estimands =
          run.estimates(analysis).stream()
              .filter(row -> run.define(analysis, row).definition().isAnswer())
              .map(row -> row.key().estimand().name().replace('-', ' '))
              .distinct()
              .collect(Collectors.joining(", "));
      rows.add(
          List.of(
              "Estimands of \u201C" + analysis + "\u201D",
              DisplayFormat.heading(estimands)
                  + (run.target(analysis).isEmpty() ? "" : ", " + run.target(analysis))
                  + "."));
    }
    page.table("Design", "protocol.csv", List.of("Item", "In this study"), rows);
    Map<String, List<SavedTable.Line>> assumptions =
        Groups.of(
            run.savedTable("protocol").where("item", "assumption").lines().stream(),
            line -> line.text("text"));
    page.table(
        "Assumptions",
        "protocol.csv",
        List.of("Assumption", "Needed by"),
        assumptions.entrySet().stream()
            .map(
                entry ->
                    List.of(
                        entry.getKey(),
                        entry.getValue().stream()
                            .map(line -> line.text("analysis"))
                            .collect(Collectors.joining(", "))))
            .toList());
  }

  private void baseline() {
    List<SavedTable.Line> lines = run.savedTable("baseline").lines();
    Map<String, List<SavedTable.Line>> groups =
        Groups.of(lines.stream(), line -> line.text("group"));
    Stream<String> columns =
        groups.entrySet().stream()
            .map(
                group ->
                    group.getKey() + " (n = " + group.getValue().get(0).text("subjects") + ")");
    List<List<String>> rows = new ArrayList<>();
    Groups.of(
            lines.stream(),
            line ->
                line.text("variable")
                    + (line.text("level").isEmpty()
                        ? ", median (quartiles)"
                        : " = " + level(line) + ", n (%)"))
        .forEach(
            (label, cells) ->
                rows.add(
                    Stream.concat(Stream.of(label), cells.stream().map(CohortSections::cell))
                        .toList()));
    page.table(
        "The subjects at entry",
        "baseline.csv",
        Stream.concat(Stream.of("Characteristic"), columns).toList(),
        rows);
  }

  private static String level(SavedTable.Line line) {
    return line.text("level")
        + (line.text("label").isEmpty() ? "" : " (" + line.text("label") + ")");
  }

  private static String cell(SavedTable.Line line) {
    Function<String, String> number = column -> Numbers.round(line.number(column), 3);
    String missing = line.number("missing") > 0 ? " (" + line.text("missing") + " missing)" : "";
    return (line.text("level").isEmpty()
            ? number.apply("median") + " (" + number.apply("p25") + ", " + number.apply("p75") + ")"
            : line.text("count") + " (" + DisplayFormat.fixed(line.number("percent"), 1) + ")")
        + missing;
  }
}
