package org.regimen.data.text;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A cell that has the form of a date, split into its parts but not yet interpreted.
 *
 * @param parts the day, month and year, in the order and spelling of the cell
 * @param order the order of the parts, if a month's name or a leading year shows it
 * @param clock seconds since midnight, less any offset from UTC
 */
record DateCell(List<String> parts, Optional<DateConvention.Order> order, double clock) {
  static final int DAY = 86_400;

  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));
  private static final String CLOCK =
      "(?:(?:t|:|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))?\\s?([ap]m)?"
          + " ?(?:z|utc|gmt|([-+]\\d\\d):?(\\d\\d)?)?)?";
  private static final Pattern DIGITS =
      Pattern.compile("(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)" + CLOCK);
  private static final Pattern DAY_FIRST =
      Pattern.compile("(\\d\\d?)([-/. ]{0,2})([a-z]{3,9})[-/., ]{0,2}(\\d{4}|\\d\\d)" + CLOCK);
  private static final Pattern MONTH_FIRST =
      Pattern.compile("([a-z]{3,9})([-/. ]{1,2})(\\d\\d?)[-/, ]{1,2}(\\d{4}|\\d\\d)" + CLOCK);

  static Optional<DateCell> parse(String cell) {
    if (cell.length() < 6 || cell.length() > 50) {
      return Optional.empty();
    }
    String text = cell.toLowerCase(Locale.ROOT).replace('\u202F', ' ');
    Matcher found = DIGITS.matcher(text);
    if (found.matches()) {
      boolean yearFirst = found.group(1).length() == 4;
      return of(found, Optional.of(DateConvention.Order.YMD).filter(any -> yearFirst));
    }
    found = DAY_FIRST.matcher(text);
    if (found.matches()) {
      return of(found, Optional.of(DateConvention.Order.DMY));
    }
    found = MONTH_FIRST.matcher(text);
    return found.matches() ? of(found, Optional.of(DateConvention.Order.MDY)) : Optional.empty();
  }

  private static Optional<DateCell> of(Matcher found, Optional<DateConvention.Order> order) {
    List<String> parts = List.of(found.group(1), found.group(3), found.group(4));
    return parts.stream().allMatch(part -> number(part) >= 0)
        ? Optional.of(new DateCell(parts, order, found.group(5) == null ? 0 : clock(found)))
        : Optional.empty();
  }

  private static double clock(Matcher found) {
    int hour = Integer.parseInt(found.group(5));
    int minute = Integer.parseInt(found.group(6));
    double second = found.group(7) == null ? 0 : Double.parseDouble(found.group(7));
    String half = found.group(8);
    if (hour > (half == null ? 24 : 12) || minute > 59 || second >= 61) {
      return Double.NaN;
    }
    if (half != null) {
      hour = hour % 12 + (half.equals("pm") ? 12 : 0);
    }
    if (found.group(9) != null) {
      int minutes = found.group(10) == null ? 0 : Integer.parseInt(found.group(10));
      hour -= Integer.parseInt(found.group(9));
      minute -= found.group(9).startsWith("-") ? -minutes : minutes;
    }
    return 3600 * hour + 60 * minute + second;
  }

  /** A part's digits, or the number of the month that it names; -1 if it names none. */
  private static int number(String part) {
    return Character.isDigit(part.charAt(0))
        ? Integer.parseInt(part)
        : IntStream.rangeClosed(1, 12)
            .filter(m -> MONTHS.get(m - 1).startsWith(part))
            .findFirst()
            .orElse(-1);
  }

  boolean hasShortYear() {
    return parts.stream()
        .noneMatch(part -> part.length() == 4 && Character.isDigit(part.charAt(0)));
  }

  /** Seconds since 1970; NaN if there is no such date, or the order or the century is not known. */
  double seconds(DateConvention format) {
    Optional<DateConvention.Order> known = order.or(format::order);
    if (known.isEmpty() || (hasShortYear() && format.firstYear().isEmpty())) {
      return Double.NaN;
    }
    String letters = known.get().name();
    int day = number(parts.get(letters.indexOf('D')));
    int month = number(parts.get(letters.indexOf('M')));
    int year = number(parts.get(letters.indexOf('Y')));
    if (hasShortYear()) {
      int first = format.firstYear().orElseThrow();
      year = first + Math.floorMod(year - first, 100);
    }
    boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
    return exists ? (double) LocalDate.of(year, month, day).toEpochDay() * DAY + clock : Double.NaN;
  }
}
