package org.regimen.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.Numbers;

/**
 * A chart of one or more panels of lines with confidence bands, which share a legend.
 *
 * @param sharedScale whether all panels have the same vertical axis
 * @param order the series' names in the order of the palette, so that each keeps its colour from
 *     figure to figure; it may include names that this chart lacks
 */
public record LineChart(
    List<Pane> panes,
    String xTitle,
    boolean sharedScale,
    List<String> order,
    List<NumbersAtRisk> atRisk)
    implements Chart {
  private static final int MOST_POINTS = 600;
  private static final double LEFT = 44;
  private static final double RIGHT = 10;
  private static final double ABOVE = 18;
  private static final double BELOW = 32;
  private static final double LEGEND_LINE_LENGTH = 20;
  private static final double LAST_STEP = 7;

  /** A point of a line. Its limits are NaN where it has no band. */
  public record Point(double x, double y, double lower, double upper) {}

  /** A line. If {@code steps}, it is a step function that holds each value until the next point. */
  public record Series(String name, List<Point> points, boolean steps) {}

  /** A panel. If {@code fromZero}, its vertical axis includes 0 and marks it. */
  public record Pane(String title, String yTitle, List<Series> series, boolean fromZero) {
    private DoubleStream values() {
      return DoubleStream.concat(
          points().flatMapToDouble(p -> DoubleStream.of(p.y(), p.lower(), p.upper())),
          fromZero ? DoubleStream.of(0) : DoubleStream.empty());
    }

    private Stream<Point> points() {
      return series.stream().flatMap(line -> line.points().stream());
    }
  }

  private record PlotArea(double left, double top, double right, double bottom, Axis x, Axis y) {
    /**
     * Returns a line's coordinates, x and y in turn. The last step of a step function is given a
     * little width, so that it can be seen.
     */
    DoubleStream coordinates(List<Point> run, ToDoubleFunction<Point> value, boolean steps) {
      Point last = run.get(run.size() - 1);
      return DoubleStream.concat(
          run.stream()
              .flatMapToDouble(
                  p ->
                      DoubleStream.of(
                          x.position(p.x(), left, right),
                          y.position(value.applyAsDouble(p), bottom, top))),
          steps && run.size() > 1
              ? DoubleStream.of(
                  x.position(last.x(), left, right) + LAST_STEP,
                  y.position(value.applyAsDouble(last), bottom, top))
              : DoubleStream.empty());
    }
  }

  /** This chart with only the points between two values on the horizontal axis. */
  public LineChart between(double from, double to) {
    UnaryOperator<Series> cut =
        line ->
            new Series(
                line.name(),
                line.points().stream().filter(p -> p.x() >= from && p.x() <= to).toList(),
                line.steps());
    return new LineChart(
        panes.stream()
            .map(
                pane ->
                    new Pane(
                        pane.title(),
                        pane.yTitle(),
                        pane.series().stream().map(cut).toList(),
                        false))
            .toList(),
        xTitle,
        sharedScale,
        order,
        atRisk);
  }

  @Override
  public List<List<String>> numbers() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("panel", "line", "quantity", xTitle, "value", "lower", "upper", "at_risk"));
    for (Pane pane : panes) {
      for (Series line : pane.series()) {
        line.points()
            .forEach(
                p ->
                    rows.add(
                        Stream.concat(
                                Stream.of(pane.title(), line.name(), pane.yTitle()),
                                DoubleStream.of(
                                        p.x(), p.y(), p.lower(), p.upper(), atRisk(line, p.x()))
                                    .mapToObj(Numbers::format))
                            .toList()));
      }
    }
    return rows;
  }

  private double atRisk(Series series, double time) {
    return atRisk.stream()
        .filter(counts -> counts.line().isEmpty() || counts.line().equals(series.name()))
        .mapToDouble(counts -> counts.at(time))
        .findFirst()
        .orElse(Double.NaN);
  }

  @Override
  public Drawing draw() {
    int columns = panes.size() == 1 ? 1 : panes.size() == 2 || panes.size() == 4 ? 2 : 3;
    double width = Drawing.WIDTH / columns;
    double height = (columns == 1 ? 250 : columns == 2 ? 185 : 150) + NumbersAtRisk.height(atRisk);
    List<String> names =
        panes.stream()
            .flatMap(pane -> pane.series().stream())
            .map(Series::name)
            .distinct()
            .toList();
    List<String> coloured = Stream.concat(order.stream(), names.stream()).distinct().toList();
    double entry = entryWidth(names);
    int perLine = Math.max(1, (int) ((Drawing.WIDTH - LEFT) / entry));
    int keys = names.equals(List.of("")) ? 0 : names.size();
    double legend = Math.ceil((double) panes.size() / columns) * height + 8;
    Drawing drawing = new Drawing(legend + 12 * Math.ceil((double) keys / perLine));
    for (int i = 0; i < panes.size(); i++) {
      Pane pane = panes.get(i);
      int row = i / columns;
      Axis x = Axis.linear(pane.points().mapToDouble(Point::x), true);
      Axis y =
          Axis.linear(
              sharedScale ? panes.stream().flatMapToDouble(Pane::values) : pane.values(), false);
      draw(
          pane,
          new PlotArea(
              i % columns * width + Math.max(LEFT, NumbersAtRisk.width(atRisk)),
              row * height + ABOVE,
              (i % columns + 1) * width - RIGHT,
              (row + 1) * height - BELOW - NumbersAtRisk.height(atRisk),
              x,
              y),
          coloured,
          drawing);
    }
    for (int i = 0; i < keys; i++) {
      int line = i / perLine;
      legendEntry(
          names.get(i),
          coloured.indexOf(names.get(i)),
          LEFT + i % perLine * entry,
          legend + 12 * line,
          drawing);
    }
    return drawing;
  }

  private static double entryWidth(List<String> names) {
    double widest =
        names.stream().mapToDouble(name -> Typeface.width(name, Drawing.TEXT)).max().orElse(0);
    return LEGEND_LINE_LENGTH + 24 + Math.min(220, widest);
  }

  private static void legendEntry(String name, int index, double x, double y, Drawing drawing) {
    drawing.add(
        new Drawing.Line(
            new double[] {x, y, x + LEGEND_LINE_LENGTH, y},
            Palette.colour(index),
            1.3,
            Palette.dashes(index)));
    drawing.text(Typeface.fit(name, 220), x + LEGEND_LINE_LENGTH + 4, y + 3, 0);
  }

  private void draw(Pane pane, PlotArea box, List<String> names, Drawing drawing) {
    for (double tick : box.y().ticks()) {
      double y = box.y().position(tick, box.bottom(), box.top());
      drawing.rule(
          tick == 0 && pane.fromZero() ? 0x777777 : Drawing.RULE, box.left(), y, box.right(), y);
      drawing.text(Axis.label(tick), box.left() - 3, y + 3, 1);
    }
    drawing.rule(Drawing.INK, box.left(), box.top(), box.left(), box.bottom());
    box.x().drawHorizontal(drawing, box.left(), box.right(), box.bottom(), xTitle);
    NumbersAtRisk.draw(atRisk, drawing, box.x(), box.left(), box.right(), box.bottom() + BELOW + 3);
    drawing.text(
        Typeface.fit(pane.title(), box.right() - box.left() + RIGHT), box.left(), box.top() - 6, 0);
    drawing.add(
        new Drawing.Label(
            Typeface.fit(pane.yTitle(), box.bottom() - box.top() + 30),
            box.left() - LEFT + 9,
            (box.top() + box.bottom()) / 2,
            Drawing.TEXT,
            0.5,
            true));
    for (Series series : pane.series()) {
      for (List<Point> run : segments(series, p -> !Double.isNaN(p.lower() + p.upper()))) {
        double[] lower = box.coordinates(run, Point::lower, series.steps()).toArray();
        DoubleStream back =
            IntStream.range(0, lower.length).mapToDouble(i -> lower[(lower.length - 1 - i) ^ 1]);
        double[] outline =
            DoubleStream.concat(box.coordinates(run, Point::upper, series.steps()), back).toArray();
        drawing.add(new Drawing.Area(outline, Palette.colour(names.indexOf(series.name())), 0.14));
      }
    }
    pane.series().forEach(series -> line(series, box, names.indexOf(series.name()), drawing));
    pane.series().forEach(series -> hints(pane, series, box, drawing));
  }

  private void hints(Pane pane, Series series, PlotArea box, Drawing drawing) {
    for (Point p : series.points().stream().filter(p -> Double.isFinite(p.y())).toList()) {
      drawing.hint(
          new Drawing.Tooltip(
              box.x().position(p.x(), box.left(), box.right()),
              box.y().position(p.y(), box.bottom(), box.top()),
              p.x(),
              () ->
                  (series.name()
                          + "\n"
                          + xTitle
                          + ": "
                          + Numbers.round(p.x(), 6)
                          + "\n"
                          + pane.yTitle()
                          + ": "
                          + Drawing.formatEstimate(p.y(), p.lower(), p.upper()))
                      .strip()));
    }
  }

  private static void line(Series series, PlotArea box, int index, Drawing drawing) {
    for (List<Point> run : segments(series, p -> Double.isFinite(p.y()))) {
      double[] points = box.coordinates(run, Point::y, series.steps()).toArray();
      if (run.size() == 1) {
        drawing.dot(points[0], points[1], Palette.colour(index));
      } else {
        drawing.add(new Drawing.Line(points, Palette.colour(index), 1.3, Palette.dashes(index)));
      }
    }
  }

  /**
   * Splits a series into unbroken segments of points that pass a test. A long series is thinned,
   * and a step function gets a corner point before each step.
   */
  private static List<List<Point>> segments(Series series, Predicate<Point> known) {
    List<Point> points = series.points();
    int every = 1 + points.size() / MOST_POINTS;
    List<List<Point>> runs = new ArrayList<>();
    boolean open = false;
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      if (known.test(point) && !open) {
        runs.add(new ArrayList<>(List.of(point)));
      } else if (known.test(point)
          && (i % every == 0 || i + 1 == points.size() || !known.test(points.get(i + 1)))) {
        List<Point> run = runs.get(runs.size() - 1);
        Point last = run.get(run.size() - 1);
        run.addAll(
            series.steps()
                ? List.of(new Point(point.x(), last.y(), last.lower(), last.upper()), point)
                : List.of(point));
      }
      open = known.test(point);
    }
    return runs;
  }
}
