package org.regimen.report.figure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.regimen.data.Numbers;

/**
 * A forest plot: estimates of one estimand with their intervals, in groups.
 *
 * @param neutral the value that means no effect, or NaN; if it is 1 the axis is logarithmic
 */
public record ForestPlot(List<Group> groups, String xTitle, double neutral) implements Chart {
  private static final double LINE = 12;
  private static final double LEFT = 170;
  private static final double RIGHT = 385;

  /** One estimate. The series picks its colour, and the text is printed beside it. */
  public record Entry(
      String name, int series, double estimate, double lower, double upper, String text) {}

  /** Estimates of the same quantity. */
  public record Group(String title, List<Entry> entries) {}

  @Override
  public List<List<String>> numbers() {
    Stream<List<String>> rows =
        groups.stream()
            .flatMap(
                group ->
                    group.entries().stream()
                        .map(
                            e ->
                                List.of(
                                    group.title(),
                                    e.name(),
                                    Numbers.format(e.estimate()),
                                    Numbers.format(e.lower()),
                                    Numbers.format(e.upper()))));
    return Stream.concat(Stream.of(List.of("group", "name", xTitle, "lower", "upper")), rows)
        .toList();
  }

  @Override
  public Drawing draw() {
    double bottom =
        6 + groups.stream().mapToDouble(group -> LINE * (group.entries().size() + 1.35)).sum();
    Drawing drawing = new Drawing(bottom + 30);
    DoubleStream values =
        groups.stream()
            .flatMap(group -> group.entries().stream())
            .flatMapToDouble(e -> DoubleStream.of(e.estimate(), e.lower(), e.upper(), neutral));
    Axis axis = neutral == 1 ? Axis.logarithmic(values) : Axis.linear(values, false);
    double y = 0;
    for (Group group : groups) {
      y += 1.35 * LINE;
      drawing.text(Typeface.fit(group.title(), Drawing.WIDTH - 8), 4, y, 0);
      for (double tick : axis.ticks()) {
        double x = axis.position(tick, LEFT, RIGHT);
        drawing.rule(
            tick == neutral ? 0x777777 : Drawing.RULE,
            x,
            y + 3,
            x,
            y + 3 + LINE * group.entries().size());
      }
      for (Entry entry : group.entries()) {
        y += LINE;
        draw(entry, axis, y, drawing);
      }
    }
    axis.drawHorizontal(drawing, LEFT, RIGHT, bottom, xTitle + (axis.log() ? " (log scale)" : ""));
    return drawing;
  }

  /** Draws one estimate and its interval. A missing or infinite limit runs to the edge. */
  private static void draw(Entry entry, Axis axis, double y, Drawing drawing) {
    int colour = Palette.colour(entry.series());
    drawing.text(Typeface.fit(entry.name(), LEFT - 24), 16, y, 0);
    drawing.text(Typeface.fit(entry.text(), Drawing.WIDTH - RIGHT - 12), RIGHT + 10, y, 0);
    if (!Double.isNaN(entry.lower()) || !Double.isNaN(entry.upper())) {
      double from = Double.isNaN(entry.lower()) ? LEFT : axis.position(entry.lower(), LEFT, RIGHT);
      double to = Double.isNaN(entry.upper()) ? RIGHT : axis.position(entry.upper(), LEFT, RIGHT);
      drawing.add(
          new Drawing.Line(new double[] {from, y - 3, to, y - 3}, colour, 1.3, new double[0]));
    }
    if (Double.isFinite(axis.log() ? Math.log(entry.estimate()) : entry.estimate())) {
      drawing.dot(axis.position(entry.estimate(), LEFT, RIGHT), y - 3, colour);
      drawing.hint(
          new Drawing.Tooltip(
              axis.position(entry.estimate(), LEFT, RIGHT),
              y - 3,
              entry.estimate(),
              () ->
                  entry.name()
                      + "\n"
                      + Drawing.formatEstimate(entry.estimate(), entry.lower(), entry.upper())));
    }
  }
}
