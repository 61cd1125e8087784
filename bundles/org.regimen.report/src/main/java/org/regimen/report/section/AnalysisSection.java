package org.regimen.report.section;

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
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.figure.LineChart;
import org.regimen.report.figure.NumbersAtRisk;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.SavedTable;

/**
 * The report's section on one analysis: its findings, estimates, figures and tables. It has no code
 * for any particular estimator.
 */
public record AnalysisSection(SavedRun run, String analysis, PageBuilder page) {
  /** Curves that only restate the risks, and are left to curves.csv. */
  private static final Pattern RESTATED =
      Pattern.compile("restricted-mean.*|risk-ratio|attributable-fraction");

  public void write() {
    page.section("Analysis: " + analysis);
    page.paragraph(
        String.join(" ", run.protocol(analysis, "method").texts("text"))
            + " Estimator: "
            + run.analysisField(analysis, "estimator")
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
  public void diagnostics() {
    List<EstimateRow> rows = drawnRows();
    draw(
        "model check",
        "The modelled natural course beside the observed one.",
        rows.stream().filter(modelCheckFilter(rows)).toList(),
        row -> row.key().strategy(),
        false);
    draw(
        "model check differences",
        "The modelled natural course minus the observed one.",
        rows.stream().filter(AnalysisSection::isAgainstObserved).toList(),
        row -> "",
        false);
    run.savedTable("plots")
        .where("analysis", analysis)
        .lines()
        .forEach(plot -> new TablePlot(run, plot).draw(page));
    for (SavedTable savedTable : run.estimatorTables()) {
      page.table(
          DisplayFormat.heading(savedTable.file().replace(".csv", "")),
          savedTable.where("analysis", analysis),
          "analysis");
    }
  }

  public static void findings(SavedRun run, String analysis, PageBuilder page) {
    for (SavedTable.Line line : run.savedTable("findings").where("analysis", analysis).lines()) {
      String severity = line.text("severity");
      page.paragraph(
          severity.equals("note") ? "aside" : "warning",
          DisplayFormat.heading(severity)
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
  public void estimates() {
    List<EstimateRow> rows = run.estimates(analysis);
    Map<String, List<EstimateRow>> byName =
        Groups.of(rows.stream(), row -> row.key().estimand().name());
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
                        || (isAgainstObserved(row)
                            && !RESTATED.matcher(row.key().estimand().name()).matches()))
            .map(
                row ->
                    List.of(
                        DisplayFormat.heading(row.key().estimand().name()),
                        run.describe(run.define(analysis, row)),
                        DisplayFormat.of(row),
                        row.interval().method()))
            .toList());
  }

  private void contrasts(
      String name, List<EstimateRow> values, Map<String, List<EstimateRow>> byName) {
    double factor = CurveCharts.displayFactor(name);
    Function<EstimateRow, String> digits =
        row -> factor == 1 ? DisplayFormat.of(row) : DisplayFormat.of(row, factor, 2);
    BiFunction<EstimateRow, String, Optional<EstimateRow>> contrast =
        (row, kind) ->
            byName.getOrDefault(name + "-" + kind, List.of()).stream()
                .filter(
                    other ->
                        !isAgainstObserved(other)
                            && other.key().strategy().equals(row.key().strategy())
                            && other.key().term().equals(row.key().term())
                            && Double.compare(other.time(), row.time()) == 0)
                .findFirst();
    page.table(
        DisplayFormat.heading(name)
            + ", against \u201C"
            + run.analysisField(analysis, "reference")
            + "\u201D",
        "estimates.csv",
        List.of(
            run.timeTitle(),
            "Group",
            "Strategy",
            CurveCharts.title(name),
            factor == 1 ? "Difference" : "Difference (points)",
            "Ratio",
            "Monte Carlo SE"),
        values.stream()
            .sorted(Comparator.comparingDouble(EstimateRow::time))
            .map(
                row ->
                    List.of(
                        Numbers.format(row.time()),
                        row.key().term(),
                        row.key().strategy(),
                        digits.apply(row),
                        contrast.apply(row, "difference").map(digits).orElse(""),
                        contrast.apply(row, "ratio").map(DisplayFormat::of).orElse(""),
                        Numbers.round(factor * row.monteCarloError(), 2)))
            .toList());
  }

  private static boolean isAgainstObserved(EstimateRow row) {
    return row.key().reference().equals(Strategy.OBSERVED);
  }

  private List<EstimateRow> drawnRows() {
    return run.curves(analysis).stream()
        .filter(row -> !RESTATED.matcher(row.key().estimand().name()).matches())
        .toList();
  }

  /**
   * Returns a test for the rows of a model check: those of the natural or the observed course, for
   * an estimand and term that has an observed course.
   */
  private static Predicate<EstimateRow> modelCheckFilter(List<EstimateRow> rows) {
    Function<EstimateRow, List<String>> family =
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

  public void curves() {
    curves(drawnRows());
  }

  /** The figure of the risks alone. */
  void risks() {
    curves(drawnRows().stream().filter(row -> row.key().estimand().name().equals("risk")).toList());
  }

  private void curves(List<EstimateRow> rows) {
    Predicate<EstimateRow> ofCheck = modelCheckFilter(rows);
    Groups.of(
            rows.stream()
                .filter(
                    row ->
                        !isAgainstObserved(row) && !row.key().strategy().equals(Strategy.OBSERVED)),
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
                    DisplayFormat.heading(estimand) + against + " over time.",
                    own,
                    row -> row.key().strategy(),
                    true);
              }
            });
  }

  private static String atRiskCaption(List<NumbersAtRisk> atRisk) {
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
      List<EstimateRow> rows,
      Function<EstimateRow, String> line,
      boolean sharedScale) {
    List<LineChart.Pane> panes =
        Groups.of(rows.stream(), row -> Key.ofTerm(row.key().estimand(), row.key().term()))
            .entrySet()
            .stream()
            .map(pane -> CurveCharts.pane(pane.getKey().term(), pane.getValue(), line))
            .toList();
    // The counts are the whole cohort's, so they do not go under a subgroup's panel.
    boolean ofRisk =
        name.equals("risk") && rows.stream().allMatch(row -> row.key().term().isEmpty());
    List<NumbersAtRisk> atRisk = ofRisk ? run.atRisk(analysis) : List.of();
    CurveCharts.draw(
        page,
        analysis + " " + name,
        caption + CurveCharts.bandCaption(rows) + atRiskCaption(atRisk),
        new LineChart(
            panes,
            run.timeTitle(),
            sharedScale,
            sharedScale ? run.protocol("", "strategy").texts("name") : List.of(),
            atRisk));
  }
}
