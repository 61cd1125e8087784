package org.regimen.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Formats and parses numbers, in the same way in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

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

  /**
   * Parses part of an array as {@link #parse(String)} does, but allocates no string for a plain
   * decimal. An integer of up to 15 digits and a power of ten up to 10^15 are both exact in a
   * double, so their quotient is correctly rounded.
   */
  public static double parse(char[] text, int from, int to) {
    boolean negative = from < to && text[from] == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = negative ? from + 1 : from; i < to; i++) {
      char c = text[i];
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = digits * 10 + (c - '0');
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else {
        return parse(new String(text, from, to - from));
      }
    }
    double value = count == 0 ? Double.NaN : digits / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    return negative ? -value : value;
  }
}
