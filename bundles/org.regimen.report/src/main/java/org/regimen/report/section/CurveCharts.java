package org.regimen.report.section;

import java.util.List;
import java.util.function.Function;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.figure.LineChart;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;

/** Turns rows of curves into the lines of a chart. */
final class CurveCharts {
  /** More panels than this go on to another figure. */
  private static final int MOST_PANES = 9;

  private CurveCharts() {}

  /** Risks are shown in percent, and their differences in percentage points. */
  static double displayFactor(String estimand) {
    return estimand.equals("risk") || estimand.equals("risk-difference") ? 100 : 1;
  }

  static String title(String estimand) {
    return DisplayFormat.heading(estimand)
        + (displayFactor(estimand) == 1 ? "" : estimand.equals("risk") ? " (%)" : " (points)");
  }

  static boolean isMean(String estimand) {
    return estimand.contains("mean");
  }

  static LineChart.Series series(String name, List<EstimateRow> rows) {
    String estimand = rows.get(0).key().estimand().name();
    double factor = displayFactor(estimand);
    return new LineChart.Series(
        name,
        rows.stream()
            .map(
                row ->
                    new LineChart.Point(
                        row.time(),
                        factor * row.estimate(),
                        factor * row.interval().lower(),
                        factor * row.interval().upper()))
            .toList(),
        !isMean(estimand));
  }

  /** A panel of one estimand, with a line for each name. */
  static LineChart.Pane pane(
      String title, List<EstimateRow> rows, Function<EstimateRow, String> name) {
    String estimand = rows.get(0).key().estimand().name();
    List<LineChart.Series> lines =
        Groups.of(rows.stream(), name).entrySet().stream()
            .map(line -> series(line.getKey(), line.getValue()))
            .toList();
    return new LineChart.Pane(
        title, title(estimand), lines, !isMean(estimand) || estimand.endsWith("difference"));
  }

  static void draw(PageBuilder page, String name, String caption, LineChart chart) {
    List<LineChart.Pane> panes = chart.panes();
    for (int from = 0; from < panes.size(); from += MOST_PANES) {
      List<LineChart.Pane> some = panes.subList(from, Math.min(panes.size(), from + MOST_PANES));
      page.figure(
          name,
          caption + (from > 0 ? " Continued." : ""),
          new LineChart(some, chart.xTitle(), chart.sharedScale(), chart.order(), chart.atRisk()));
    }
  }

  static String bandCaption(List<EstimateRow> rows) {
    return rows.stream().anyMatch(DisplayFormat::hasInterval)
        ? " Bands are pointwise bootstrap intervals."
        : "";
  }
}
