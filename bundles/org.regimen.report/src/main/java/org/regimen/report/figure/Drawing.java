package org.regimen.report.figure;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;

/** A figure as a list of shapes in drawing order, which can be written as SVG, PDF or PNG. */
public final class Drawing {
  /** The width of a journal's full page: 180 mm. */
  public static final double WIDTH = 510;

  public static final int INK = 0x222222;
  static final int RULE = 0xE2E2E2;
  static final double TEXT = 8;

  private final double height;
  private final List<Shape> shapes = new ArrayList<>();

  private final List<Tooltip> hints = new ArrayList<>();

  /** Something that is drawn. Lengths are in points, from the top left. */
  public sealed interface Shape {}

  /**
   * The tooltip of a plotted point: its position, its value on the horizontal axis, and its text.
   */
  public record Tooltip(double x, double y, double value, Supplier<String> text) {}

  /** A polyline, whose points are x and y in turn. With no dashes the line is solid. */
  public record Line(double[] points, int colour, double width, double[] dashes) implements Shape {}

  /** A filled polygon. */
  public record Area(double[] points, int colour, double opacity) implements Shape {}

  /**
   * Text on a baseline.
   *
   * @param anchor the share of the text that lies before the point: 0, 0.5 or 1
   * @param upright whether it reads from bottom to top
   */
  public record Label(String text, double x, double y, double size, double anchor, boolean upright)
      implements Shape {
    /** The width that the layout counts on. */
    public double width() {
      return Typeface.width(text, size);
    }
  }

  Drawing(double height) {
    this.height = height;
  }

  void add(Shape shape) {
    shapes.add(shape);
  }

  void rule(int colour, double... points) {
    add(new Line(points, colour, 0.5, new double[0]));
  }

  void text(String text, double x, double y, double anchor) {
    add(new Label(text, x, y, TEXT, anchor, false));
  }

  void dot(double x, double y, int colour) {
    add(
        new Area(
            IntStream.range(0, 32)
                .mapToDouble(
                    k ->
                        k % 2 == 0
                            ? x + 2.4 * Math.cos(k * Math.PI / 16)
                            : y + 2.4 * Math.sin((k - 1) * Math.PI / 16))
                .toArray(),
            colour,
            1));
  }

  void hint(Tooltip hint) {
    hints.add(hint);
  }

  /** Returns the tooltip of the plotted point that is nearest to a position. */
  public Optional<Tooltip> nearest(double x, double y) {
    return hints.stream()
        .min(Comparator.comparingDouble(hint -> Math.hypot(hint.x() - x, hint.y() - y)));
  }

  /** Returns the horizontal-axis values of the points plotted between two x coordinates. */
  public double[] valuesBetween(double left, double right) {
    return hints.stream()
        .filter(hint -> hint.x() >= left && hint.x() <= right)
        .mapToDouble(Tooltip::value)
        .toArray();
  }

  /** Formats an estimate and its confidence limits for a tooltip. */
  static String formatEstimate(double estimate, double lower, double upper) {
    return Numbers.round(estimate, 4)
        + (Double.isNaN(lower + upper)
            ? ""
            : " (" + Numbers.round(lower, 4) + " to " + Numbers.round(upper, 4) + ")");
  }

  public double height() {
    return height;
  }

  public List<Shape> shapes() {
    return shapes;
  }

  /** The figure as an SVG element, with a description for those who cannot see it. */
  public String svg(String description) {
    return SvgWriter.of(this, description);
  }

  /** Writes the figure to three files, named by the stem and .svg, .pdf and .png. */
  public void save(Path stem, String description) throws IOException {
    for (String format : List.of("svg", "pdf", "png")) {
      Files.write(
          stem.resolveSibling(stem.getFileName() + "." + format), bytes(format, description));
    }
  }

  /** Returns the bytes of a file in the format "pdf" or "png". Any other format gives SVG. */
  public byte[] bytes(String format, String description) throws IOException {
    return switch (format) {
      case "pdf" -> PdfWriter.of(this);
      case "png" -> PngWriter.of(this);
      default -> svg(description).getBytes(StandardCharsets.UTF_8);
    };
  }

  /** A length to a hundredth of a point. */
  static String number(double length) {
    return BigDecimal.valueOf(Math.round(length * 100), 2).stripTrailingZeros().toPlainString();
  }
}
