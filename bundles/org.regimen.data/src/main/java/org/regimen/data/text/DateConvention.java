package org.regimen.data.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The conventions needed to read an ambiguous date such as 03/04/20.
 *
 * @param order the order of the day, the month and the year; empty if it is not known
 * @param firstYear the earliest year that a two-digit year can mean; empty if it is not known
 */
public record DateConvention(Optional<Order> order, OptionalInt firstYear) {
  static final DateConvention UNKNOWN = new DateConvention(Optional.empty(), OptionalInt.empty());

  /** The order of a date's parts. */
  public enum Order {
    DMY,
    MDY,
    YMD;

    /** The order that a format such as dd/mm/yyyy, %m-%d-%Y or ymd has, if any. */
    public static Optional<Order> of(String format) {
      String letters =
          format
              .toUpperCase(Locale.ROOT)
              .replaceAll("[^A-Z]", "")
              .replace("MON", "M")
              .replace('B', 'M')
              .replaceAll("(.)\\1+", "$1");
      return Arrays.stream(values()).filter(order -> letters.startsWith(order.name())).findFirst();
    }
  }

  DateConvention with(Order other) {
    return new DateConvention(Optional.of(other), firstYear);
  }
}
