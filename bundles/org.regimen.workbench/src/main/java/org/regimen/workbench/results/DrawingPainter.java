package org.regimen.workbench.results;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;
import org.regimen.report.figure.Drawing;
import org.regimen.workbench.ui.TextColour;

/** Paints a figure's shapes on a graphics context. */
final class DrawingPainter {
  /**
   * SWT takes integer coordinates, so they are scaled up by this factor to keep their precision.
   */
  private static final int UNITS_PER_POINT = 16;

  private static final String FONT = "regimen.figure";

  private final GC gc;
  private final Transform base;

  private DrawingPainter(GC gc, Transform base) {
    this.gc = gc;
    this.base = base;
  }

  /** Paints a drawing at {@code scale} pixels per point, with its top left corner at the origin. */
  static void paint(GC gc, Drawing drawing, double scale, Point origin) {
    Transform base = new Transform(gc.getDevice());
    base.translate(origin.x, origin.y);
    base.scale((float) scale / UNITS_PER_POINT, (float) scale / UNITS_PER_POINT);
    gc.setAntialias(SWT.ON);
    if (!JFaceResources.getFontRegistry().hasValueFor(FONT)) {
      JFaceResources.getFontRegistry()
          .put(FONT, new FontData[] {new FontData("Arial", 72, SWT.NORMAL)});
    }
    Font usual = gc.getFont();
    gc.setFont(JFaceResources.getFont(FONT));
    drawing.shapes().forEach(new DrawingPainter(gc, base)::paint);
    gc.setFont(usual);
    gc.setTransform(null);
    gc.setLineAttributes(new LineAttributes(1));
    base.dispose();
  }

  private void paint(Drawing.Shape shape) {
    gc.setTransform(base);
    if (shape instanceof Drawing.Line line) {
      float[] dashes = new float[line.dashes().length];
      IntStream.range(0, dashes.length)
          .forEach(i -> dashes[i] = (float) line.dashes()[i] * UNITS_PER_POINT);
      gc.setForeground(TextColour.rgb(line.colour()));
      gc.setLineAttributes(
          new LineAttributes(
              (float) line.width() * UNITS_PER_POINT,
              SWT.CAP_FLAT,
              SWT.JOIN_ROUND,
              dashes.length == 0 ? SWT.LINE_SOLID : SWT.LINE_CUSTOM,
              dashes.length == 0 ? null : dashes,
              0,
              10));
      gc.drawPolyline(toUnits(line.points()));
    } else if (shape instanceof Drawing.Area area) {
      gc.setBackground(TextColour.rgb(area.colour()));
      gc.setAlpha((int) Math.round(255 * area.opacity()));
      gc.fillPolygon(toUnits(area.points()));
      gc.setAlpha(255);
    } else if (shape instanceof Drawing.Label label && !label.text().isBlank()) {
      label(label);
    }
  }

  /**
   * Draws a label in the desktop's font, narrowed if needed to the width that the layout reserved.
   */
  private void label(Drawing.Label label) {
    Point extent = gc.stringExtent(label.text());
    double height = label.size() * UNITS_PER_POINT / (double) gc.stringExtent("n").x * 0.556;
    double width = Math.min(height, label.width() * UNITS_PER_POINT / Math.max(1, extent.x));
    Transform own = new Transform(gc.getDevice());
    own.multiply(base);
    own.translate((float) label.x() * UNITS_PER_POINT, (float) label.y() * UNITS_PER_POINT);
    own.rotate(label.upright() ? -90 : 0);
    own.scale((float) width, (float) height);
    gc.setTransform(own);
    gc.setForeground(TextColour.rgb(Drawing.INK));
    gc.drawString(
        label.text(), (int) (-label.anchor() * extent.x), -gc.getFontMetrics().getAscent(), true);
    own.dispose();
  }

  private static int[] toUnits(double[] points) {
    return Arrays.stream(points)
        .mapToInt(length -> (int) Math.round(length * UNITS_PER_POINT))
        .toArray();
  }
}
