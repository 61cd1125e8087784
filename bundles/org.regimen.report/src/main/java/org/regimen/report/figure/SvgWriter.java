package org.regimen.report.figure;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** Writes a drawing as SVG, whose text stays text. */
final class SvgWriter {
  private SvgWriter() {}

  static String of(Drawing drawing, String description) {
    String width = Drawing.number(Drawing.WIDTH);
    String height = Drawing.number(drawing.height());
    StringBuilder svg = new StringBuilder();
    svg.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%spt\" height=\"%spt\" viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\""
            .formatted(width, height, width, height, MarkupEscaping.escape(description)));
    svg.append(
        " font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    drawing.shapes().forEach(shape -> svg.append(element(shape)).append('\n'));
    return svg.append("</svg>\n").toString();
  }

  private static String element(Drawing.Shape shape) {
    if (shape instanceof Drawing.Line line) {
      return "<polyline points=\""
          + list(line.points())
          + "\" fill=\"none\" stroke=\""
          + colour(line.colour())
          + "\" stroke-width=\""
          + Drawing.number(line.width())
          + (line.dashes().length == 0 ? "" : "\" stroke-dasharray=\"" + list(line.dashes()))
          + "\"/>";
    }
    if (shape instanceof Drawing.Area area) {
      return "<polygon points=\""
          + list(area.points())
          + "\" fill=\""
          + colour(area.colour())
          + "\" fill-opacity=\""
          + Drawing.number(area.opacity())
          + "\"/>";
    }
    Drawing.Label label = (Drawing.Label) shape;
    return "<text transform=\"translate("
        + list(label.x(), label.y())
        + (label.upright() ? ") rotate(-90)" : ")")
        + "\" font-size=\""
        + Drawing.number(label.size())
        + "\" fill=\""
        + colour(Drawing.INK)
        + "\" text-anchor=\""
        + (label.anchor() == 0 ? "start" : label.anchor() == 1 ? "end" : "middle")
        + "\">"
        + MarkupEscaping.escape(label.text())
        + "</text>";
  }

  static String list(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Drawing::number).collect(Collectors.joining(" "));
  }

  private static String colour(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
  }
}
