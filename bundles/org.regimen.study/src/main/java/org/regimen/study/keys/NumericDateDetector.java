package org.regimen.study.keys;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Numbers;
import org.regimen.data.text.DateColumns;

/** Detects dates that are stored as plain numbers, such as Excel's or SAS's count of days. */
public final class NumericDateDetector {
  /**
   * The year 2050, in seconds since 1970. It is fixed so that findings do not depend on the day on
   * which a study is run.
   */
  private static final double BEYOND_ANY_STUDY =
      Instant.parse("2050-01-01T00:00:00Z").getEpochSecond();

  private static final double DAY = 86_400;
  private static final double YEAR = 365.25 * DAY;
  private static final double YEAR_1960 = -3653 * DAY;
  private static final List<DateEncoding> ENCODINGS =
      List.of(
          new DateEncoding("days in SAS or Stata", YEAR_1960, DAY),
          new DateEncoding("days in R", 0, DAY),
          new DateEncoding("days in Excel", -25_569 * DAY, DAY),
          new DateEncoding("seconds in SAS", YEAR_1960, 1),
          new DateEncoding("seconds since 1970", 0, 1),
          new DateEncoding("seconds in SPSS", -141_428 * DAY, 1),
          new DateEncoding("milliseconds in Stata", YEAR_1960, 1e-3),
          new DateEncoding("milliseconds since 1970", 0, 1e-3),
          new DateEncoding("weeks in Stata", YEAR_1960, YEAR / 52),
          new DateEncoding("months in Stata", YEAR_1960, YEAR / 12),
          new DateEncoding("quarters in Stata", YEAR_1960, YEAR / 4),
          new DateEncoding("calendar years", -1970 * 365.2425 * DAY, 365.2425 * DAY));

  private final double earlyOrigin;
  private final double middleOrigin;
  private final double unit;

  /** One program's encoding of dates: its epoch in seconds since 1970, and its unit in seconds. */
  private record DateEncoding(String name, double epoch, double step) {
    double seconds(double number) {
      return epoch + number * step;
    }
  }

  /**
   * The reason why a column's numbers seem to be dates.
   *
   * @param certain whether, as times since the origin, they would lie far in the future
   */
  public record Evidence(String sentence, boolean certain) {}

  private NumericDateDetector(double[] origins, double unit) {
    earlyOrigin = origins[origins.length / 10];
    middleOrigin = origins[origins.length / 2];
    this.unit = unit;
  }

  /**
   * Creates the detector for a data section that has a {@code date_origin}. The origin is read from
   * the given column of dates if there is one, and is otherwise a fixed date.
   */
  public static NumericDateDetector of(Options data, Optional<Column> origin) {
    double[] dates =
        origin
            .flatMap(DateColumns::seconds)
            .orElseGet(() -> new double[] {DateColumns.parse(data.get(FileKeys.DATE_ORIGIN))});
    double[] known = Arrays.stream(dates).filter(Double::isFinite).sorted().toArray();
    return new NumericDateDetector(
        known.length == 0 ? new double[] {Double.NaN} : known, DateConverter.unit(data).seconds());
  }

  /** Whether a column holds numbers such as 20200131, and no others. */
  public static boolean areYyyymmdd(Column column) {
    return !column.isText()
        && Arrays.stream(column.values()).allMatch(x -> Double.isNaN(x) || x > 1e7)
        && DateColumns.seconds(DateColumns.fromCompactNumbers(column)).isPresent();
  }

  /**
   * Returns evidence if the numbers, read as dates, would fall near the origin or up to 110 years
   * after it.
   */
  public Optional<Evidence> evidenceIn(Column column) {
    double[] values = Arrays.stream(column.values()).filter(x -> x > 0).sorted().toArray();
    if (column.isText() || values.length == 0) {
      return Optional.empty();
    }
    double early = values[values.length / 10];
    double middle = values[values.length / 2];
    boolean certain =
        middleOrigin + middle * unit > Math.max(middleOrigin + 15 * YEAR, BEYOND_ANY_STUDY);
    String asTime =
        " As a time since date_origin it is %s years."
            .formatted(Numbers.round(middle * unit / YEAR, 3));
    if (middle > 1.8e7 && middle < 2.2e7 && areYyyymmdd(column)) {
      return Optional.of(
          new Evidence(Numbers.format(middle) + " reads as yyyymmdd." + asTime, true));
    }
    // Counts of weeks and longer are small numbers, which a real time often matches by chance.
    return ENCODINGS.stream()
        .filter(
            count ->
                (certain || count.step() <= DAY) && fits(count, certain ? middle : early, middle))
        .min(Comparator.comparingDouble(count -> Math.abs(count.seconds(middle) - middleOrigin)))
        .map(
            count ->
                "%s, counted as %s, is %s."
                    .formatted(
                        Numbers.format(middle),
                        count.name(),
                        DateColumns.format(DAY * Math.floor(count.seconds(middle) / DAY))))
        .map(sentence -> new Evidence(sentence + asTime, certain));
  }

  /**
   * Whether the numbers are plausible dates in an encoding. The encoding is ruled out unless the
   * origin lies over ten years after its epoch, since otherwise every true duration would fit.
   */
  private boolean fits(DateEncoding count, double early, double middle) {
    double sinceEpoch = earlyOrigin - count.epoch();
    return sinceEpoch > 10 * YEAR
        && count.seconds(early) > earlyOrigin - Math.min(sinceEpoch / 4, 15 * YEAR)
        && count.seconds(middle) < middleOrigin + 110 * YEAR;
  }
}
