package org.regimen.report;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.engine.Row;
import org.regimen.report.figure.AtRisk;
import org.regimen.report.figure.LineChart;

/**
 * The report's section on one analysis: its findings, estimates, figures and tables. It has no code
 * for any particular estimator.
 */
record AnalysisSection(SavedRun run, String analysis, Page page) {
  /** Curves that only restate the risks, and are left to curves.csv. */
  private static final Pattern RESTATED =
      Pattern.compile("restricted-mean.*|risk-ratio|attributable-fraction");

  void write() {
    page.section("Analysis: " + analysis);
    page.paragraph(
        String.join(" ", run.protocol(analysis, "method").texts("text"))
            + " Estimator: "
            + run.fact(analysis, "estimator")
            + ".");
    findings(run, analysis, page);
    estimates();
    curves();
    diagnostics();
  }

  /**
   * Adds the figures that compare the modelled natural course with the observed one, and then the
   * estimator's own figures and tables.
   */
  void diagnostics() {
    List<Row> rows = drawnRows();
    draw(
        "model check",
        "The modelled natural course beside the observed one.",
        rows.stream().filter(ofCheck(rows)).toList(),
        row -> row.key().strategy(),
        false);
    draw(
        "model check differences",
        "The modelled natural course minus the observed one.",
        rows.stream().filter(AnalysisSection::isCheck).toList(),
        row -> "",
        false);
    run.sheet("plots")
        .where("analysis", analysis)
        .lines()
        .forEach(plot -> new TablePlot(run, plot).draw(page));
    for (Sheet sheet : run.otherSheets()) {
      page.table(
          Digits.heading(sheet.file().replace(".csv", "")),
          sheet.where("analysis", analysis),
          "analysis");
    }
  }

  static void findings(SavedRun run, String analysis, Page page) {
    for (Sheet.Line line : run.sheet("findings").where("analysis", analysis).lines()) {
      String severity = line.text("severity");
      page.paragraph(
          severity.equals("note") ? "aside" : "warning",
          Digits.heading(severity)
              + " ("
              + line.text("where")
              + "): "
              + line.text("what")
              + " "
              + line.text("remedy"));
    }
  }

  /**
   * Adds the tables of estimates. An estimand that has differences gets its own table, with the
   * differences and ratios beside it. The other estimands share one table.
   */
  void estimates() {
    List<Row> rows = run.estimates(analysis);
    Map<String, List<Row>> byName = Groups.of(rows.stream(), row -> row.key().estimand().name());
    Set<String> shown = new HashSet<>();
    byName.forEach(
        (name, values) -> {
          if (byName.containsKey(name + "-difference")) {
            contrasts(name, values, byName);
            shown.addAll(List.of(name, name + "-difference", name + "-ratio"));
          }
        });
    page.table(
        "Estimates",
        "estimates.csv",
        List.of("Estimand", "Of", "Estimate", "Interval from"),
        rows.stream()
            .filter(
                row ->
                    !shown.contains(row.key().estimand().name())
                        || (isCheck(row)
                            && !RESTATED.matcher(row.key().estimand().name()).matches()))
            .map(
                row ->
                    List.of(
                        Digits.heading(row.key().estimand().name()),
                        run.describe(run.define(analysis, row)),
                        Digits.of(row),
                        row.interval().method()))
            .toList());
  }

  private void contrasts(String name, List<Row> values, Map<String, List<Row>> byName) {
    double factor = Curves.factor(name);
    Function<Row, String> digits = row -> factor == 1 ? Digits.of(row) : Digits.of(row, factor, 2);
    BiFunction<Row, String, Optional<Row>> contrast =
        (row, kind) ->
            byName.getOrDefault(name + "-" + kind, List.of()).stream()
                .filter(
                    other ->
                        !isCheck(other)
                            && other.key().strategy().equals(row.key().strategy())
                            && other.key().term().equals(row.key().term())
                            && Double.compare(other.time(), row.time()) == 0)
                .findFirst();
    page.table(
        Digits.heading(name) + ", against \u201C" + run.fact(analysis, "reference") + "\u201D",
        "estimates.csv",
        List.of(
            run.timeTitle(),
            "Group",
            "Strategy",
            Curves.title(name),
            factor == 1 ? "Difference" : "Difference (points)",
            "Ratio",
            "Monte Carlo SE"),
        values.stream()
            .sorted(Comparator.comparingDouble(Row::time))
            .map(
                row ->
                    List.of(
                        Numbers.format(row.time()),
                        row.key().term(),
                        row.key().strategy(),
                        digits.apply(row),
                        contrast.apply(row, "difference").map(digits).orElse(""),
                        contrast.apply(row, "ratio").map(Digits::of).orElse(""),
                        Numbers.round(factor * row.monteCarloError(), 2)))
            .toList());
  }

  private static boolean isCheck(Row row) {
    return row.key().reference().equals(Strategy.OBSERVED);
  }

  private List<Row> drawnRows() {
    return run.curves(analysis).stream()
        .filter(row -> !RESTATED.matcher(row.key().estimand().name()).matches())
        .toList();
  }

  /**
   * Returns a test for the rows of a model check: those of the natural or the observed course, for
   * an estimand and term that has an observed course.
   */
  private static Predicate<Row> ofCheck(List<Row> rows) {
    Function<Row, List<String>> family =
        row -> List.of(row.key().estimand().name(), row.key().term());
    Set<List<String>> checked =
        rows.stream()
            .filter(row -> row.key().strategy().equals(Strategy.OBSERVED))
            .map(family)
            .collect(Collectors.toSet());
    return row ->
        List.of(Strategy.NATURAL, Strategy.OBSERVED).contains(row.key().strategy())
            && checked.contains(family.apply(row));
  }

  void curves() {
    curves(drawnRows());
  }

  /** The figure of the risks alone. */
  void risks() {
    curves(drawnRows().stream().filter(row -> row.key().estimand().name().equals("risk")).toList());
  }

  private void curves(List<Row> rows) {
    Predicate<Row> ofCheck = ofCheck(rows);
    Groups.of(
            rows.stream()
                .filter(row -> !isCheck(row) && !row.key().strategy().equals(Strategy.OBSERVED)),
            row -> row.key().estimand().name())
        .forEach(
            (estimand, own) -> {
              if (!own.stream().allMatch(ofCheck)) {
                String against =
                    own.get(0).key().reference().isEmpty()
                        ? ""
                        : " against \u201C" + own.get(0).key().reference() + "\u201D";
                draw(
                    estimand,
                    Digits.heading(estimand) + against + " over time.",
                    own,
                    row -> row.key().strategy(),
                    true);
              }
            });
  }

  private static String whoIsCounted(List<AtRisk> atRisk) {
    if (atRisk.isEmpty()) {
      return "";
    }
    return atRisk.get(0).line().isEmpty()
        ? " The numbers at risk are the observed cohort's, whatever their treatment."
        : " The numbers at risk are the people who still follow each strategy, unweighted.";
  }

  private void draw(
      String name,
      String caption,
      List<Row> rows,
      Function<Row, String> line,
      boolean sharedScale) {
    List<LineChart.Pane> panes =
        Groups.of(rows.stream(), row -> Key.ofTerm(row.key().estimand(), row.key().term()))
            .entrySet()
            .stream()
            .map(pane -> Curves.pane(pane.getKey().term(), pane.getValue(), line))
            .toList();
    // The counts are the whole cohort's, so they do not go under a subgroup's panel.
    boolean ofRisk =
        name.equals("risk") && rows.stream().allMatch(row -> row.key().term().isEmpty());
    List<AtRisk> atRisk = ofRisk ? run.atRisk(analysis) : List.of();
    Curves.draw(
        page,
        analysis + " " + name,
        caption + Curves.bands(rows) + whoIsCounted(atRisk),
        new LineChart(
            panes,
            run.timeTitle(),
            sharedScale,
            sharedScale ? run.protocol("", "strategy").texts("name") : List.of(),
            atRisk));
  }
}
