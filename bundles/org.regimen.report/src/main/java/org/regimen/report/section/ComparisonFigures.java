package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.comparison.EstimateDefinition;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.figure.ForestPlot;
import org.regimen.report.figure.LineChart;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;

/** Draws side by side the estimates of the same quantity. Each figure holds one estimand. */
record ComparisonFigures(SavedRun run, PageBuilder page) {
  private static final int MOST_GROUPS = 12;

  /**
   * Adds forest plots, one or more for each estimand.
   *
   * @param name the start of each figure's name
   * @param quantities for each quantity, the analyses' estimates of it
   */
  void forestPlots(String name, List<List<DefinedEstimate>> quantities) {
    Groups.of(quantities.stream(), same -> same.get(0).row().key().estimand().name())
        .forEach(
            (estimand, groups) -> {
              for (int from = 0; from < groups.size(); from += MOST_GROUPS) {
                int to = Math.min(groups.size(), from + MOST_GROUPS);
                forestPlot(name, estimand, groups.subList(from, to));
              }
            });
  }

  private void forestPlot(String name, String estimand, List<List<DefinedEstimate>> quantities) {
    List<ForestPlot.Group> drawn =
        quantities.stream()
            .map(
                same ->
                    new ForestPlot.Group(
                        run.describe(same.get(0)), same.stream().map(this::entry).toList()))
            .toList();
    double neutral =
        estimand.endsWith("ratio") ? 1 : estimand.endsWith("difference") ? 0 : Double.NaN;
    page.figure(
        name + " " + estimand,
        DisplayFormat.heading(estimand) + " by each analysis, with its interval.",
        new ForestPlot(drawn, CurveCharts.title(estimand), neutral));
  }

  private ForestPlot.Entry entry(DefinedEstimate estimate) {
    EstimateRow row = estimate.row();
    double factor = CurveCharts.displayFactor(row.key().estimand().name());
    return new ForestPlot.Entry(
        estimate.analysis()
            + (estimate.definition().covariates().isEmpty() ? "" : " (conditional)"),
        run.analyses().indexOf(estimate.analysis()),
        factor * row.estimate(),
        factor * row.interval().lower(),
        factor * row.interval().upper(),
        DisplayFormat.of(row, factor, factor == 1 ? 2 : 1).replace('-', '\u2212'));
  }

  /** A panel for each risk curve that two or more analyses have. */
  void curves() {
    Stream<DefinedEstimate> risks =
        run.analyses().stream()
            .flatMap(
                analysis ->
                    run.curves(analysis).stream()
                        .filter(row -> row.key().estimand().name().equals("risk"))
                        .map(row -> run.define(analysis, row)))
            .filter(point -> point.definition().isAnswer());
    List<LineChart.Pane> panes = new ArrayList<>();
    for (List<DefinedEstimate> points :
        Groups.of(risks, point -> point.definition().identity(Double.NaN)).values()) {
      List<LineChart.Series> lines =
          Groups.of(points.stream(), DefinedEstimate::analysis).entrySet().stream()
              .map(line -> CurveCharts.series(line.getKey(), ofOneKey(line.getValue())))
              .toList();
      if (lines.size() > 1) {
        EstimateDefinition definition = points.get(0).definition();
        panes.add(new LineChart.Pane(definition.subject(), CurveCharts.title("risk"), lines, true));
      }
    }
    CurveCharts.draw(
        page,
        "comparison curves",
        "The risk of "
            + run.outcome()
            + " under each strategy, by each analysis. Any bands are pointwise bootstrap intervals.",
        new LineChart(panes, run.timeTitle(), true, run.analyses(), List.of()));
  }

  /**
   * Keeps the points that have the first point's key. An analysis may define one subgroup under two
   * names, and its curve is drawn only once.
   */
  private static List<EstimateRow> ofOneKey(List<DefinedEstimate> points) {
    return points.stream()
        .map(DefinedEstimate::row)
        .filter(row -> row.key().equals(points.get(0).row().key()))
        .toList();
  }
}
