package org.regimen.report.figure;

import java.util.stream.IntStream;
import org.regimen.data.Numbers;
import org.regimen.data.Range;

/**
 * The number of subjects under follow-up, as a step function. Each count holds from just after the
 * time before it up to its own, so those who leave at a time are still at risk then.
 */
public record AtRisk(double[] times, double[] counts) {
  /** No numbers. */
  public static final AtRisk NONE = new AtRisk(new double[0], new double[0]);

  /** The room that they take under an axis. */
  double height() {
    return times.length == 0 ? 0 : 12;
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

  /** Writes the number under each tick, or under every other if they would touch. */
  void draw(Drawing drawing, Axis axis, double left, double right, double y) {
    if (times.length == 0) {
      return;
    }
    double[] ticks = axis.ticks();
    double widest = Typeface.width(Numbers.format(Range.of(counts).greatest()), Drawing.TEXT);
    int every = widest + 3 > (right - left) / ticks.length ? 2 : 1;
    drawing.text("At risk", left - 42, y, 0);
    for (int i = 0; i < ticks.length; i += every) {
      drawing.text(Numbers.format(at(ticks[i])), axis.place(ticks[i], left, right), y, 0.5);
    }
  }
}
