package org.regimen.data.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.data.Table;

/**
 * Parses and formats columns of dates. A table holds dates as text, so that every file format gives
 * the same table.
 */
public final class DateColumns {
  private static final double YEAR_1 = -62_135_596_800.0;
  private static final double YEAR_10000 = 253_402_300_800.0;

  private DateColumns() {}

  /**
   * Formats seconds since 1970 as 2020-01-31, followed by the time of day unless it is midnight. A
   * value outside the years 1 to 9999 gives a text that does not parse as a date.
   */
  public static String format(double seconds) {
    if (!(seconds >= YEAR_1 && seconds < YEAR_10000 - 1)) {
      return "(no date: " + Numbers.format(seconds) + ")";
    }
    Instant instant = Instant.ofEpochMilli(Math.round(seconds * 1000));
    LocalDateTime moment = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    LocalDate day = moment.toLocalDate();
    return moment.equals(day.atStartOfDay())
        ? day.toString()
        : day + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
  }

  /** The seconds since 1970 of a date that can be read in one way only; otherwise NaN. */
  public static double parse(String text) {
    return DateCell.parse(text)
        .map(date -> date.seconds(DateConvention.UNKNOWN))
        .orElse(Double.NaN);
  }

  /** Each row's seconds since 1970, if the column holds dates that can be read in one way only. */
  public static Optional<double[]> seconds(Column column) {
    return ofLevels(column, DateConvention.UNKNOWN).map(seconds -> byRow(column, seconds));
  }

  /**
   * The table with its dates rewritten as 2020-01-31, in each column that can be read in one way
   * only under the format.
   *
   * @throws InputException at a date that is possible only in another order
   */
  public static Table withIsoDates(Table table, DateConvention format) {
    Table changed = table;
    for (Column column : table.columns()) {
      Optional<double[]> seconds = ofLevels(column, format);
      if (seconds.isPresent()) {
        List<String> dates =
            Arrays.stream(seconds.get()).mapToObj(s -> Double.isNaN(s) ? "" : format(s)).toList();
        Column sorted = Column.ofText(column.name(), dates);
        Column rewritten = sorted.withValues(column.name(), byRow(column, sorted.values()));
        changed = changed.with(rewritten.withLabels(column.label(), Map.of()));
      } else if (format.order().isPresent()) {
        requireNoOtherOrder(table, column, format);
      }
    }
    return changed;
  }

  /**
   * Converts a column of numbers such as 20200131 to dates. A column that holds anything else is
   * returned unchanged.
   */
  public static Column fromCompactNumbers(Column column) {
    if (column.isText()) {
      return column;
    }
    List<String> dates = new ArrayList<>();
    Map<Double, String> known = new HashMap<>(Map.of(Double.NaN, ""));
    for (double value : column.values()) {
      String date =
          known.computeIfAbsent(
              value,
              v ->
                  Numbers.format(v)
                      .replaceFirst("^((?:18|19|20|21)\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
      if (!date.isEmpty() && date.lastIndexOf('-') != 7) {
        return column;
      }
      dates.add(date);
    }
    Column text = Column.ofText(column.name(), dates);
    double[] numbers = column.values();
    double[] codes = text.values().clone();
    Arrays.setAll(codes, row -> Double.isNaN(numbers[row]) ? numbers[row] : codes[row]);
    return text.withValues(column.name(), codes).withLabels(column.label(), Map.of());
  }

  private static void requireNoOtherOrder(Table table, Column column, DateConvention format) {
    DateConvention.Order order = format.order().orElseThrow();
    if (Arrays.stream(DateConvention.Order.values())
        .noneMatch(other -> ofLevels(column, format.with(other)).isPresent())) {
      return;
    }
    double[] seconds = byRow(column, read(cells(column), format));
    int row =
        Rows.where(
            seconds.length, r -> Double.isNaN(seconds[r]) && !CellText.isMissing(column.text(r)))[
            0];
    throw new InputException(
        table.source() + ", line " + table.line(row) + ", column " + column.name(),
        "'"
            + column.text(row)
            + "' is no date in the order "
            + order.name().toLowerCase(Locale.ROOT)
            + " of date_format.",
        "Correct date_format, or write this column's dates like the others.");
  }

  /**
   * The seconds since 1970 of each level, if all levels are dates or missing, and the format or the
   * column's own values allow only one reading.
   */
  static Optional<double[]> ofLevels(Column column, DateConvention format) {
    List<String> levels = column.levels();
    if (levels.stream().allMatch(CellText::isMissing)
        || !levels.stream()
            .allMatch(level -> CellText.isMissing(level) || DateCell.parse(level).isPresent())) {
      return Optional.empty();
    }
    List<Optional<DateCell>> cells = cells(column);
    List<DateConvention> formats = List.of(format);
    if (format.order().isEmpty() && canInferOrder(cells)) {
      formats =
          List.of(format.with(DateConvention.Order.DMY), format.with(DateConvention.Order.MDY));
    }
    List<double[]> readings =
        formats.stream()
            .map(candidate -> read(cells, candidate))
            .filter(
                seconds ->
                    IntStream.range(0, seconds.length)
                        .noneMatch(i -> cells.get(i).isPresent() && Double.isNaN(seconds[i])))
            .toList();
    return readings.stream()
        .findFirst()
        .filter(first -> readings.stream().allMatch(other -> Arrays.equals(first, other)));
  }

  /**
   * Whether the order of day and month may be inferred from the column's values. It may not if a
   * year has two digits, since the year could then come first. Nor may it if some cells already
   * show an order: a spreadsheet may have converted those cells and swapped their day and month.
   */
  private static boolean canInferOrder(List<Optional<DateCell>> cells) {
    return cells.stream()
        .flatMap(Optional::stream)
        .allMatch(cell -> cell.order().isEmpty() && !cell.hasShortYear());
  }

  static List<Optional<DateCell>> cells(Column column) {
    return column.levels().stream().map(DateCell::parse).toList();
  }

  static double[] read(List<Optional<DateCell>> cells, DateConvention format) {
    return cells.stream()
        .mapToDouble(cell -> cell.map(date -> date.seconds(format)).orElse(Double.NaN))
        .toArray();
  }

  private static double[] byRow(Column column, double[] ofLevels) {
    double[] codes = column.values();
    double[] values = new double[codes.length];
    Arrays.setAll(
        values, row -> Double.isNaN(codes[row]) ? codes[row] : ofLevels[(int) codes[row]]);
    return values;
  }
}
