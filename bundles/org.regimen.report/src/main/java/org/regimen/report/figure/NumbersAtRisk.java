package org.regimen.report.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;

/**
 * The numbers at risk that are printed under a curve, as a step function of time. Each count holds
 * from just after the previous time up to and including its own, so subjects who leave at a time
 * are still at risk at that time.
 *
 * @param line the name of the curve whose subjects are counted; empty if the counts apply to every
 *     curve
 */
public record NumbersAtRisk(String line, double[] times, double[] counts) {
  private static final double ROW = 11;
  private static final double WIDEST_NAME = 110;

  /** Returns the height that the rows of numbers need under an axis. */
  static double height(List<NumbersAtRisk> rows) {
    return rows.isEmpty() ? 0 : 1 + ROW * (rows.size() + (rows.get(0).line().isEmpty() ? 0 : 1));
  }

  /** Returns the width that the rows' names need to the left of the axis. */
  static double width(List<NumbersAtRisk> rows) {
    return rows.stream()
        .filter(row -> !row.line().isEmpty())
        .mapToDouble(row -> Math.min(WIDEST_NAME, Typeface.width(row.line(), Drawing.TEXT)) + 22)
        .max()
        .orElse(0);
  }

  /** The number at a time; 0 outside follow-up. */
  public double at(double time) {
    double slack = 1e-9 * Math.max(1, Math.abs(time));
    return IntStream.range(0, times.length)
        .filter(i -> times[i] >= time - slack && times[0] <= time + slack)
        .mapToDouble(i -> counts[i])
        .findFirst()
        .orElse(0);
  }

  /**
   * Writes the numbers under the ticks of the axis, skipping every second tick if they would touch.
   */
  static void draw(
      List<NumbersAtRisk> rows, Drawing drawing, Axis axis, double left, double right, double top) {
    if (rows.isEmpty()) {
      return;
    }
    double[] ticks = axis.ticks();
    double most = rows.stream().flatMapToDouble(row -> Arrays.stream(row.counts())).max().orElse(0);
    double widest = Typeface.width(Numbers.format(most), Drawing.TEXT);
    int every = widest + 3 > (right - left) / ticks.length ? 2 : 1;
    double margin = left - Math.max(42, width(rows) - 2);
    drawing.text("At risk", margin, top, 0);
    double y = top;
    for (NumbersAtRisk row : rows) {
      if (!row.line().isEmpty()) {
        y += ROW;
        drawing.text(Typeface.fit(row.line(), WIDEST_NAME), margin, y, 0);
      }
      for (int i = 0; i < ticks.length; i += every) {
        drawing.text(
            Numbers.format(row.at(ticks[i])), axis.position(ticks[i], left, right), y, 0.5);
      }
    }
  }
}
