package org.regimen.report.figure;

import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** Writes a drawing as a one-page vector PDF. Text is outlined, so that it needs no font. */
final class PdfWriter {
  private final StringBuilder content = new StringBuilder();
  private final Set<String> opacities = new TreeSet<>();

  private PdfWriter() {}

  static byte[] of(Drawing drawing) throws IOException {
    PdfWriter pdf = new PdfWriter();
    pdf.content.append("1 0 0 -1 0 ").append(Drawing.number(drawing.height())).append(" cm 1 j\n");
    drawing.shapes().forEach(pdf::draw);
    return pdf.file(drawing.height());
  }

  private void draw(Drawing.Shape shape) {
    content.append("q ");
    if (shape instanceof Drawing.Line line) {
      content
          .append(colour(line.colour()))
          .append(" RG ")
          .append(Drawing.number(line.width()))
          .append(" w [")
          .append(SvgWriter.list(line.dashes()))
          .append("] 0 d ");
      polyline(line.points());
      content.append('S');
    } else if (shape instanceof Drawing.Area area) {
      opacities.add(Drawing.number(area.opacity()));
      content
          .append(colour(area.colour()))
          .append(" rg /A")
          .append(Drawing.number(area.opacity()))
          .append(" gs ");
      polyline(area.points());
      content.append('f');
    } else if (shape instanceof Drawing.Label label) {
      content.append(colour(Drawing.INK)).append(" rg ");
      outline(Typeface.outline(label).getPathIterator(null));
      content.append('f');
    }
    content.append(" Q\n");
  }

  private void polyline(double[] points) {
    for (int i = 0; i < points.length; i += 2) {
      operator(i == 0 ? "m " : "l ", points[i], points[i + 1]);
    }
  }

  /**
   * Writes the outline of a text. TrueType's quadratic curves are converted to PDF's cubic ones.
   */
  private void outline(PathIterator path) {
    double[] p = new double[6];
    double x = 0;
    double y = 0;
    for (; !path.isDone(); path.next()) {
      int kind = path.currentSegment(p);
      if (kind == PathIterator.SEG_QUADTO) {
        operator(
            "c ",
            (x + 2 * p[0]) / 3,
            (y + 2 * p[1]) / 3,
            (p[2] + 2 * p[0]) / 3,
            (p[3] + 2 * p[1]) / 3,
            p[2],
            p[3]);
      } else if (kind != PathIterator.SEG_CLOSE) {
        operator(kind == PathIterator.SEG_MOVETO ? "m " : "l ", p[0], p[1]);
      }
      x = p[kind == PathIterator.SEG_QUADTO ? 2 : 0];
      y = p[kind == PathIterator.SEG_QUADTO ? 3 : 1];
    }
  }

  private void operator(String name, double... operands) {
    for (double operand : operands) {
      content.append(Drawing.number(operand)).append(' ');
    }
    content.append(name);
  }

  private static String colour(int rgb) {
    return SvgWriter.list((rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
  }

  /**
   * Assembles the PDF file. In Latin-1 each character is one byte, so the length of the text so far
   * is an object's offset.
   */
  private byte[] file(double height) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(content.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
    String states =
        opacities.stream()
            .map(opacity -> "/A" + opacity + " <</ca " + opacity + ">>")
            .collect(Collectors.joining(" "));
    List<String> objects =
        List.of(
            "<</Type /Catalog /Pages 2 0 R>>",
            "<</Type /Pages /Kids [3 0 R] /Count 1>>",
            "<</Type /Page /Parent 2 0 R /MediaBox [0 0 "
                + SvgWriter.list(Drawing.WIDTH, height)
                + "] /Resources <</ExtGState <<"
                + states
                + ">>>> /Contents 4 0 R>>",
            "<</Length "
                + packed.size()
                + " /Filter /FlateDecode>>\nstream\n"
                + packed.toString(StandardCharsets.ISO_8859_1)
                + "\nendstream");
    StringBuilder file = new StringBuilder("%PDF-1.4\n%\u00E2\u00E3\u00CF\u00D3\n");
    StringBuilder index = new StringBuilder("xref\n0 5\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      index.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    return (file
            + index.toString()
            + "trailer\n<</Size 5 /Root 1 0 R>>\nstartxref\n"
            + file.length()
            + "\n%%EOF\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
