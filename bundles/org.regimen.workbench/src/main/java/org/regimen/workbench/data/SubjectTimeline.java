package org.regimen.workbench.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.draft.ColumnRole;
import org.regimen.authoring.grid.Grid;
import org.regimen.authoring.grid.SubjectCourse;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** Plots one subject's follow-up: the treatment, the selected column over time, and any events. */
final class SubjectTimeline {
  private static final int HEIGHT = 124;
  private static final int LEFT = 110;
  private static final int RIGHT = 130;
  private static final int PLOT_TOP = 28;
  private static final int PLOT_BOTTOM = 72;
  private static final int BAND_TOP = 84;
  private static final int BAND = 14;

  private final DataEditorModel model;
  private final Canvas canvas;
  private final BackgroundWorker worker;
  private Optional<SubjectCourse> course = Optional.empty();
  private int row = -1;

  SubjectTimeline(Composite parent, DataEditorModel model) {
    this.model = model;
    canvas = Widgets.named(new Canvas(parent, SWT.DOUBLE_BUFFERED), "timeline");
    GridDataFactory.fillDefaults().grab(true, false).hint(100, HEIGHT).applyTo(canvas);
    Widgets.setShown(canvas, model.loaded().roles().containsKey(ColumnRole.ID));
    worker = BackgroundWorker.of(canvas, "Finding a subject's rows");
    canvas.addPaintListener(event -> paint(event.gc));
  }

  /** Shows the subject of a row id, with a column's values. */
  void show(int id, int column) {
    Grid grid = model.grid();
    Map<ColumnRole, String> roles = model.loaded().roles();
    worker.run(
        () -> SubjectCourse.of(grid, roles, id, column),
        found -> {
          course = found;
          row = id;
          canvas.setToolTipText(
              found
                  .map(
                      subject ->
                          Widgets.escapeMnemonics(
                              "Subject "
                                  + subject.id()
                                  + ": "
                                  + subject.periods().size()
                                  + " rows"))
                  .orElse(null));
          canvas.redraw();
        },
        ErrorDialogs::show);
  }

  private void paint(GC gc) {
    gc.setAntialias(SWT.ON);
    gc.setBackground(TextColour.rgb(0xFFFFFF));
    gc.fillRectangle(canvas.getClientArea());
    gc.setForeground(TextColour.rgb(0x202124));
    if (course.isEmpty()) {
      gc.drawString(
          "A subject's timeline is shown here when the selected row has a subject and a time.",
          12,
          6,
          true);
      return;
    }
    List<SubjectCourse.Period> periods = course.get().periods();
    double from = periods.get(0).start();
    double to = periods.stream().mapToDouble(SubjectCourse.Period::stop).max().orElseThrow();
    DoubleToIntFunction x =
        time ->
            LEFT
                + (int)
                    Math.round(
                        (time - from)
                            / Math.max(1e-9, to - from)
                            * (canvas.getSize().x - LEFT - RIGHT));
    gc.drawString("Subject " + course.get().id(), 12, 4, true);
    gc.drawString(abbreviate(course.get().variable()), 12, (PLOT_TOP + PLOT_BOTTOM) / 2 - 8, true);
    gc.drawString(
        abbreviate(model.loaded().roles().getOrDefault(ColumnRole.TREATMENT, "")),
        12,
        BAND_TOP - 2,
        true);
    double most =
        periods.stream()
            .mapToDouble(SubjectCourse.Period::treatment)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    int free = 0;
    for (SubjectCourse.Period period : periods) {
      band(gc, period, x, most);
      free = tick(gc, period.start(), x, free);
    }
    tick(gc, to, x, free);
    values(gc, periods, x);
  }

  /**
   * Paints one period of the treatment band, shaded in proportion to the treatment's absolute
   * value, and marks the period's events.
   */
  private void band(GC gc, SubjectCourse.Period period, DoubleToIntFunction x, double most) {
    int left = x.applyAsInt(period.start());
    int right = x.applyAsInt(period.stop());
    gc.setBackground(TextColour.rgb(0xFFF6D6));
    gc.fillRectangle(
        left, PLOT_TOP - 4, period.row() == row ? right - left : 0, PLOT_BOTTOM - PLOT_TOP + 8);
    gc.setBackground(TextColour.rgb(0xE3E6E9));
    gc.fillRectangle(left, BAND_TOP, Math.max(1, right - left - 1), BAND);
    gc.setAlpha((int) (255 * Math.abs(period.treatment()) / most));
    gc.setBackground(TextColour.rgb(0x0072B2));
    gc.fillRectangle(left, BAND_TOP, Math.max(1, right - left - 1), BAND);
    gc.setAlpha(255);
    if (!period.events().isEmpty()) {
      gc.setBackground(TextColour.rgb(0xC62828));
      gc.fillOval(right - 5, BAND_TOP + 2, 10, 10);
      gc.drawString(period.events(), right + 9, BAND_TOP - 2, true);
    }
  }

  /**
   * Draws a time label unless it would overlap the previous one. Returns the first x coordinate
   * that is free for the next label.
   */
  private static int tick(GC gc, double time, DoubleToIntFunction x, int free) {
    String text = Numbers.round(time, 5);
    int half = gc.stringExtent(text).x / 2;
    if (x.applyAsInt(time) - half < free) {
      return free;
    }
    gc.drawString(text, x.applyAsInt(time) - half, BAND_TOP + BAND + 3, true);
    return x.applyAsInt(time) + half + 14;
  }

  private void values(GC gc, List<SubjectCourse.Period> periods, DoubleToIntFunction x) {
    List<SubjectCourse.Period> known =
        periods.stream().filter(period -> Double.isFinite(period.value())).toList();
    Range range = Range.of(known.stream().mapToDouble(SubjectCourse.Period::value).toArray());
    double span = range.greatest() - range.least();
    DoubleToIntFunction y =
        value ->
            PLOT_BOTTOM
                - (int)
                    Math.round(
                        (span > 0 ? (value - range.least()) / span : 0.5)
                            * (PLOT_BOTTOM - PLOT_TOP));
    for (double end :
        known.isEmpty() ? new double[0] : new double[] {range.least(), range.greatest()}) {
      gc.drawString(
          Numbers.round(end, 5), canvas.getSize().x - RIGHT + 9, y.applyAsInt(end) - 9, true);
    }
    gc.setForeground(TextColour.rgb(0xD55E00));
    gc.setLineWidth(2);
    known.forEach(
        period ->
            gc.drawLine(
                x.applyAsInt(period.start()),
                y.applyAsInt(period.value()),
                x.applyAsInt(period.stop()),
                y.applyAsInt(period.value())));
  }

  private static String abbreviate(String name) {
    return name.length() > 12 ? name.substring(0, 11) + "\u2026" : name;
  }
}
