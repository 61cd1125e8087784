package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.report.figure.LineChart;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.SavedTable;

/**
 * Draws a figure that an estimator declared for one of its tables. The declaration is a row of
 * plots.csv.
 */
record TablePlot(SavedRun run, SavedTable.Line plot) {

  void draw(PageBuilder page) {
    String x = plot.text("x");
    String analysis = plot.text("analysis");
    List<SavedTable.Line> all =
        run.savedTable(plot.text("table").replaceAll("[^a-z0-9-]", ""))
            .where("analysis", analysis)
            .lines();
    String cut =
        all.size() < SavedRun.MOST_ROWS
            ? ""
            : " Only the table's first " + SavedRun.MOST_ROWS + " rows are drawn.";
    List<LineChart.Pane> panes =
        Groups.of(
                all.stream().filter(line -> Double.isFinite(line.number(x))),
                line -> label(line, "panels"))
            .entrySet()
            .stream()
            .map(
                pane ->
                    new LineChart.Pane(
                        pane.getKey(), plot.text("y_label"), series(pane.getValue()), true))
            .toList();
    if (panes.stream()
        .flatMap(pane -> pane.series().stream())
        .anyMatch(series -> series.points().size() > 1)) {
      CurveCharts.draw(
          page,
          analysis + " " + plot.text("table"),
          plot.text("title") + cut,
          new LineChart(
              panes,
              x.equals("time") ? run.timeTitle() : plot.text("x_label"),
              false,
              List.of(),
              List.of()));
    }
  }

  private List<LineChart.Series> series(List<SavedTable.Line> lines) {
    List<String> ys = columns("y");
    List<LineChart.Series> series = new ArrayList<>();
    for (String y : ys) {
      Groups.of(lines.stream(), line -> label(line, "series"))
          .forEach(
              (name, own) ->
                  series.add(
                      new LineChart.Series(
                          ys.size() == 1 ? name : name.isEmpty() ? y : y + ", " + name,
                          own.stream().map(line -> point(line, y)).toList(),
                          false)));
    }
    return series;
  }

  private LineChart.Point point(SavedTable.Line line, String y) {
    List<String> band = columns("band").size() == 2 ? columns("band") : List.of("", "");
    return new LineChart.Point(
        line.number(plot.text("x")),
        line.number(y),
        line.number(band.get(0)),
        line.number(band.get(1)));
  }

  /**
   * Labels a panel or a series by a row's values in the columns that the plot lists under {@code
   * key}. A number is preceded by its column's name.
   */
  private String label(SavedTable.Line line, String key) {
    return columns(key).stream()
        .filter(column -> !line.text(column).isEmpty())
        .map(column -> (Double.isNaN(line.number(column)) ? "" : column + " ") + line.text(column))
        .collect(Collectors.joining(", "));
  }

  private List<String> columns(String key) {
    return Stream.of(plot.text(key).split("\\|", -1)).filter(column -> !column.isEmpty()).toList();
  }
}
