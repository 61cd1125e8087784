package org.regimen.report.figure;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A figure's shapes, in the order drawn. */
public final class Drawing {
  /** The width of a journal's full page: 180 mm. */
  static final double WIDTH = 510;

  static final int INK = 0x222222;
  static final int RULE = 0xE2E2E2;
  static final double TEXT = 8;

  private final double height;
  private final List<Shape> shapes = new ArrayList<>();

  sealed interface Shape {}

  /** Points are x and y in turn. With no dashes the line is solid. */
  record Line(double[] points, int colour, double width, double[] dashes) implements Shape {}

  record Area(double[] points, int colour, double opacity) implements Shape {}

  /**
   * Text on a baseline.
   *
   * @param anchor the share of the text that lies before the point: 0, 0.5 or 1
   * @param upright whether it reads from bottom to top
   */
  record Label(String text, double x, double y, double size, double anchor, boolean upright)
      implements Shape {}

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

  double height() {
    return height;
  }

  List<Shape> shapes() {
    return shapes;
  }

  /** The figure as an SVG element, with a description for those who cannot see it. */
  public String svg(String description) {
    return Svg.of(this, description);
  }

  /** Writes the figure beside a path, as .svg, .pdf and .png. */
  public void save(Path stem, String description) throws IOException {
    Files.writeString(stem.resolveSibling(stem.getFileName() + ".svg"), svg(description));
    Files.write(stem.resolveSibling(stem.getFileName() + ".pdf"), Pdf.of(this));
    Files.write(stem.resolveSibling(stem.getFileName() + ".png"), Png.of(this));
  }

  /** A length to a hundredth of a point. */
  static String number(double length) {
    return BigDecimal.valueOf(Math.round(length * 100), 2).stripTrailingZeros().toPlainString();
  }
}
