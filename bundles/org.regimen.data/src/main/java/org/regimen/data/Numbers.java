package org.regimen.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Formats and parses numbers, in the same way in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  private Numbers() {}

  /** A number with every digit: 3 for 3.0, Inf for infinity, and nothing for NaN. */
  public static String format(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value);
  }

  /** A number rounded to some significant digits, for a message. */
  public static String round(double value, int digits) {
    if (!Double.isFinite(value)) {
      return format(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }

  /** The number that a text spells with a decimal point, or Inf; NaN if it is anything else. */
  public static double parse(String text) {
    if (DECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    return switch (text) {
      case "Inf", "+Inf", "inf" -> Double.POSITIVE_INFINITY;
      case "-Inf", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  /** As {@link #parse(String)}, for the characters from {@code from} up to {@code to}. */
  public static double parse(char[] text, int from, int to) {
    return parse(new String(text, from, to - from));
  }
}
