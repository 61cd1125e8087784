package org.regimen.report.page;

import java.util.Locale;
import java.util.function.DoubleFunction;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.data.Numbers;
import org.regimen.engine.inference.EstimateRow;

/** Formats estimates, intervals and names for display. */
public final class DisplayFormat {
  private DisplayFormat() {}

  /** An estimate with its interval, to a number of decimals that suits its size. */
  public static String of(EstimateRow row) {
    double size = Math.abs(row.estimate());
    int decimals =
        size >= 100
            ? 1
            : size >= 10
                ? 2
                : size >= 1 || row.key().estimand().kind() == Estimand.Kind.RATIO ? 3 : 4;
    return of(row, 1, decimals);
  }

  /** An estimate with its interval, multiplied by a factor. */
  public static String of(EstimateRow row, double factor, int decimals) {
    if (Double.isNaN(row.estimate())) {
      return "undefined";
    }
    DoubleFunction<String> number =
        value -> Double.isNaN(value) ? "open" : fixed(value * factor, decimals);
    Estimate.Interval interval = row.interval();
    return number.apply(row.estimate())
        + (hasInterval(row)
            ? " (" + number.apply(interval.lower()) + ", " + number.apply(interval.upper()) + ")"
            : "");
  }

  public static boolean hasInterval(EstimateRow row) {
    return !Double.isNaN(row.interval().lower()) || !Double.isNaN(row.interval().upper());
  }

  /**
   * Formats a value to a fixed number of decimals. A value too small for them keeps two significant
   * digits, so that it never reads as 0.
   */
  public static String fixed(double value, int decimals) {
    boolean tiny = value != 0 && Math.abs(value) < Math.pow(10, -decimals);
    return !Double.isFinite(value) || tiny
        ? Numbers.round(value, 2)
        : String.format(Locale.ROOT, "%." + decimals + "f", value + 0.0);
  }

  public static String quoted(String name) {
    return "\u201C" + name + "\u201D";
  }

  /** Turns an identifier into a heading: "risk-ratio" becomes "Risk ratio". */
  public static String heading(String name) {
    return name.isEmpty()
        ? name
        : name.substring(0, 1).toUpperCase(Locale.ROOT)
            + name.substring(1).replace('-', ' ').replace('_', ' ');
  }
}
