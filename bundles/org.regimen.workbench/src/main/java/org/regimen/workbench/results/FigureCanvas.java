package org.regimen.workbench.results;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.regimen.data.Range;
import org.regimen.report.figure.Chart;
import org.regimen.report.figure.Drawing;
import org.regimen.report.figure.LineChart;
import org.regimen.workbench.ui.TextColour;

/**
 * A figure that shows the value under the pointer. Dragging across curves zooms to that stretch,
 * and dragging a magnified figure moves it.
 */
final class FigureCanvas extends Canvas {
  private static final double LARGEST_SCALE = 1.55;
  private static final double MOST_ZOOM = 8;
  private static final int HOVER_RADIUS = 40;

  private final Chart whole;
  private final double height;
  private Chart chart;
  private Drawing drawing;
  private double zoom = 1;
  private Point origin = new Point(0, 0);
  private Optional<Point> pointer = Optional.empty();
  private Optional<Point> pressed = Optional.empty();

  FigureCanvas(Composite parent, Chart whole) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    this.whole = whole;
    chart = whole;
    drawing = whole.draw();
    height = drawing.height();
    addPaintListener(event -> paint(event.gc));
    addListener(
        SWT.MouseDown,
        event ->
            pressed = Optional.of(new Point(event.x, event.y)).filter(unused -> event.button == 1));
    addListener(SWT.MouseMove, event -> moved(new Point(event.x, event.y)));
    addListener(SWT.MouseUp, event -> released(new Point(event.x, event.y)));
    addListener(
        SWT.MouseExit,
        event -> {
          pointer = Optional.empty();
          redraw();
        });
  }

  /** The figure as it is shown, which after a zoom is a part of it. */
  Chart chart() {
    return chart;
  }

  @Override
  public Point computeSize(int width, int unused, boolean changed) {
    int across = width == SWT.DEFAULT ? 100 : width;
    return new Point(across, (int) Math.ceil(height * fit(across)));
  }

  /** Magnifies about the middle. */
  void magnify(double factor) {
    double next = Math.max(1, Math.min(MOST_ZOOM, zoom * factor));
    Point middle = new Point((int) (Drawing.WIDTH * fit(getSize().x) / 2), getSize().y / 2);
    double ratio = next / zoom;
    zoom = next;
    pan(
        (int) (middle.x - (middle.x - origin.x) * ratio),
        (int) (middle.y - (middle.y - origin.y) * ratio));
  }

  /** Shows the whole figure again. */
  void reset() {
    zoom = 1;
    show(whole);
    pan(0, 0);
  }

  private void show(Chart other) {
    chart = other;
    drawing = other.draw();
  }

  private void pan(int x, int y) {
    origin =
        new Point(
            Math.min(0, Math.max(x, getSize().x - (int) (Drawing.WIDTH * scale()))),
            Math.min(0, Math.max(y, getSize().y - (int) (height * scale()))));
    redraw();
  }

  private static double fit(int width) {
    return Math.min(LARGEST_SCALE, width / Drawing.WIDTH);
  }

  private double scale() {
    return zoom * fit(getSize().x);
  }

  private void moved(Point to) {
    if (pressed.isPresent() && zoom > 1) {
      pan(origin.x + to.x - pressed.get().x, origin.y + to.y - pressed.get().y);
      pressed = Optional.of(to);
    }
    pointer = Optional.of(to);
    redraw();
  }

  private void released(Point at) {
    Optional<Point> from = pressed.filter(start -> zoom == 1 && Math.abs(start.x - at.x) > 8);
    pressed = Optional.empty();
    if (from.isPresent() && whole instanceof LineChart lines) {
      Range range =
          Range.of(
              drawing.valuesBetween(
                  Math.min(from.get().x, at.x) / scale(), Math.max(from.get().x, at.x) / scale()));
      if (range.greatest() > range.least()) {
        show(lines.between(range.least(), range.greatest()));
      }
    }
    redraw();
  }

  private void paint(GC gc) {
    gc.setBackground(TextColour.rgb(0xFFFFFF));
    gc.fillRectangle(getClientArea());
    DrawingPainter.paint(gc, drawing, scale(), origin);
    if (pressed.isEmpty()) {
      pointer.ifPresent(at -> hover(gc, at));
    } else if (pointer.isPresent() && zoom == 1 && whole instanceof LineChart) {
      gc.setAlpha(40);
      gc.setBackground(TextColour.rgb(0x0072B2));
      gc.fillRectangle(pressed.get().x, 0, pointer.get().x - pressed.get().x, getSize().y);
    }
  }

  private void hover(GC gc, Point at) {
    drawing
        .nearest((at.x - origin.x) / scale(), (at.y - origin.y) / scale())
        .ifPresent(
            hint -> {
              Point spot =
                  new Point(
                      origin.x + (int) Math.round(hint.x() * scale()),
                      origin.y + (int) Math.round(hint.y() * scale()));
              if (Math.hypot(spot.x - at.x, spot.y - at.y) < HOVER_RADIUS) {
                String text = hint.text().get();
                Point size = gc.textExtent(text);
                Rectangle box =
                    new Rectangle(
                        spot.x + size.x + 30 < getSize().x ? spot.x + 12 : spot.x - size.x - 24,
                        Math.max(0, Math.min(spot.y + 10, getSize().y - size.y - 10)),
                        size.x + 12,
                        size.y + 8);
                gc.setForeground(TextColour.rgb(Drawing.INK));
                gc.drawOval(spot.x - 4, spot.y - 4, 8, 8);
                gc.setBackground(TextColour.rgb(0xFFFDF2));
                gc.fillRectangle(box);
                gc.drawRectangle(box);
                gc.drawText(text, box.x + 6, box.y + 4, true);
              }
            });
  }
}
