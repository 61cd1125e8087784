package org.regimen.report.figure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;
import org.regimen.data.Range;

/**
 * A chart's axis: a range of values, with ticks at round numbers.
 *
 * @param log whether the scale is logarithmic
 */
record Axis(double low, double high, boolean log, double[] ticks) {
  private static final int TICKS = 5;

  /**
   * Returns a linear axis that covers the finite values. If {@code snug}, it ends at the extreme
   * values; otherwise it is extended to the next ticks.
   */
  static Axis linear(DoubleStream values, boolean snug) {
    Range range = Range.of(values.filter(Double::isFinite).toArray());
    double least = range.least() <= range.greatest() ? range.least() : 0;
    double greatest = range.least() <= range.greatest() ? range.greatest() : 1;
    double pad =
        greatest - least > 1e-9 * Math.max(1, Math.abs(least))
            ? 0
            : Math.max(0.01, Math.abs(least) / 10);
    double span = greatest - least + 2 * pad;
    double power = Math.pow(10, Math.floor(Math.log10(span / TICKS)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(m -> m * power)
            .filter(s -> span / s <= TICKS + 1.5)
            .findFirst()
            .orElse(10 * power);
    double low = snug ? least - pad : Math.floor((least - pad) / step + 1e-9) * step;
    double high = snug ? greatest + pad : Math.ceil((greatest + pad) / step - 1e-9) * step;
    double first = Math.ceil(low / step - 1e-9);
    return new Axis(
        low,
        high,
        false,
        IntStream.rangeClosed(0, (int) (high / step + 1e-9 - first))
            .mapToDouble(k -> (first + k) * step)
            .toArray());
  }

  /** An axis over the positive finite values, and 1. */
  static Axis logarithmic(DoubleStream values) {
    Range range =
        Range.of(
            DoubleStream.concat(values.filter(v -> v > 0 && Double.isFinite(v)), DoubleStream.of(1))
                .toArray());
    double margin = Math.max(1.03, Math.pow(range.greatest() / range.least(), 0.04));
    double low = range.least() / margin;
    double high = range.greatest() * margin;
    if (high / low < 4) {
      return new Axis(low, high, true, linear(DoubleStream.of(low, high), true).ticks);
    }
    double[] multiples = high / low < 300 ? new double[] {1, 2, 5} : new double[] {1};
    int every = 1 + (int) Math.log10(high / low) / 7;
    return new Axis(
        low,
        high,
        true,
        IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
            .filter(k -> k % every == 0)
            .asDoubleStream()
            .flatMap(k -> Arrays.stream(multiples).map(m -> m * Math.pow(10, k)))
            .filter(t -> t >= low && t <= high)
            .toArray());
  }

  /**
   * Maps a value to a coordinate between {@code from} and {@code to}. A value outside the axis goes
   * to the nearer end.
   */
  double position(double value, double from, double to) {
    double share =
        log
            ? Math.log(Math.max(value, low) / low) / Math.log(high / low)
            : (value - low) / (high - low);
    return from + Math.max(0, Math.min(1, share)) * (to - from);
  }

  static String label(double tick) {
    return Numbers.round(tick, 8).replace('-', '\u2212');
  }

  /** Draws this as a horizontal axis at a height, with its title below. */
  void drawHorizontal(Drawing drawing, double left, double right, double y, String title) {
    drawing.rule(Drawing.INK, left, y, right, y);
    for (double tick : ticks) {
      double x = position(tick, left, right);
      drawing.rule(Drawing.INK, x, y, x, y + 3);
      drawing.text(label(tick), x, y + 12, 0.5);
    }
    drawing.text(Typeface.fit(title, right - left + 40), (left + right) / 2, y + 24, 0.5);
  }
}
