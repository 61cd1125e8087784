package org.regimen.study.keys;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.data.text.DateColumns;
import org.regimen.data.text.DateConvention;

/** The keys that say how a data file is written. */
public final class FileKeys {
  public static final Option<String> SHEET =
      Option.text(
          "sheet",
          "The workbook's sheet, by name or by number from 1. Absent: the first with rows.");
  public static final Option<String> ENCODING =
      Option.text(
          "encoding", "The encoding of text, such as utf-8 or windows-1250. Absent: detected.");
  public static final Option<String> SEPARATOR =
      Option.text(
          "separator",
          "The character between cells, or comma, semicolon, tab or space. Absent: detected.");
  public static final Option<String> DECIMAL =
      Option.text(
          "decimal",
          "The decimal mark, \".\" or \",\"; the other then groups thousands. Absent: detected.");
  public static final Option<Integer> HEADER_LINE =
      Option.integer("header_line", 1, "The line or row that names the columns. Absent: detected.");
  public static final Option<List<String>> MISSING =
      Option.list(Option.text("missing", "Codes that mean missing in every column but the id."));
  public static final Option<Map<String, List<String>>> MISSING_IN =
      Option.named(Option.list(Option.text("missing_in", "Codes that mean missing, by column.")));
  public static final Option<String> DATE_FORMAT =
      Option.text(
          "date_format", "The order of dates written as text, such as dd/mm/yyyy or mm/dd/yyyy.");
  public static final Option<Integer> DATE_FIRST_YEAR =
      Option.integer(
          "date_first_year", 1000, "The earliest year that a year of two digits can mean.");

  public static final Option<String> DATE_ORIGIN =
      Option.text(
          "date_origin",
          "Time 0 for dates: a date, or a column, of which each subject's earliest counts.");
  public static final Option<DateUnit> DATE_UNIT =
      Option.choice(
          "date_unit",
          DateUnit.class,
          "The unit of time for dates. Absent: time_unit, or else days.");

  /** The keys that each file has for itself. */
  public static final List<Option<?>> ALL =
      List.of(
          SHEET,
          ENCODING,
          SEPARATOR,
          DECIMAL,
          HEADER_LINE,
          MISSING,
          MISSING_IN,
          DATE_FORMAT,
          DATE_FIRST_YEAR);

  /** The keys that turn dates into times, which all files of a study share. */
  public static final List<Option<?>> DATES = List.of(DATE_ORIGIN, DATE_UNIT);

  private static final Map<String, String> MARKS =
      Map.of("comma", ",", "point", ".", "semicolon", ";", "tab", "\t", "\\t", "\t", "space", " ");
  private static final int LAST_YEAR = 9000;

  /** A unit of time. A year has 365.25 days, and a month is a twelfth of it. */
  public enum DateUnit {
    HOURS(3600),
    DAYS(86_400),
    WEEKS(7 * 86_400),
    MONTHS(365.25 * 86_400 / 12),
    YEARS(365.25 * 86_400);

    private final double seconds;

    DateUnit(double seconds) {
      this.seconds = seconds;
    }

    double seconds() {
      return seconds;
    }
  }

  private FileKeys() {}

  /** Converts a section's file keys into the settings for a table reader. */
  public static FileSettings settings(Options section) {
    FileSettings settings = FileSettings.NONE;
    settings = section.find(SHEET).map(settings::withSheet).orElse(settings);
    settings =
        section
            .find(ENCODING)
            .map(name -> charset(name, section))
            .map(settings::withEncoding)
            .orElse(settings);
    settings =
        mark(
                section,
                SEPARATOR,
                "[^\"\\r\\n\\p{Alnum}]",
                "Give one character, or comma, semicolon, tab or space.")
            .map(settings::withSeparator)
            .orElse(settings);
    settings =
        mark(section, DECIMAL, "[.,]", "Give \".\" or \",\".")
            .map(settings::withDecimalMark)
            .orElse(settings);
    settings = section.find(HEADER_LINE).map(settings::withHeaderLine).orElse(settings);
    settings = settings.withMissing("", section.find(MISSING).orElse(List.of()));
    for (Map.Entry<String, List<String>> codes :
        section.find(MISSING_IN).orElse(Map.of()).entrySet()) {
      settings = settings.withMissing(codes.getKey(), codes.getValue());
    }
    return settings;
  }

  /**
   * Checks that the columns in {@code missing_in} exist, and reads the table's dates in the
   * section's date format.
   */
  public static Table checkAndParseDates(Table table, Options section) {
    for (String name : section.find(MISSING_IN).orElse(Map.of()).keySet()) {
      if (table.column(name).isEmpty()) {
        throw new InputException(
            section.origin(MISSING_IN),
            table.source() + " has no column '" + name + "'.",
            Spelling.suggest(name, table.columns().stream().map(Column::name).toList()));
      }
    }
    if (!section.isGiven(DATE_FORMAT) && !section.isGiven(DATE_FIRST_YEAR)) {
      return table;
    }
    Table unpacked = table;
    if (section
        .find(DATE_FORMAT)
        .filter(format -> format.matches("(?i)yyyymmdd|%Y%m%d"))
        .isPresent()) {
      for (Column column : table.columns()) {
        unpacked = unpacked.with(DateColumns.fromCompactNumbers(column));
      }
    }
    return DateColumns.withIsoDates(unpacked, dateFormat(section));
  }

  /** The table with its dates as times since the data section's origin, if it gives one. */
  public static Table withTimes(Table table, Options data) {
    return DateConverter.apply(table, data);
  }

  private static DateConvention dateFormat(Options section) {
    Optional<DateConvention.Order> order =
        section.find(DATE_FORMAT).flatMap(DateConvention.Order::of);
    if (section.isGiven(DATE_FORMAT) && order.isEmpty()) {
      throw new InputException(
          section.origin(DATE_FORMAT),
          "'" + section.get(DATE_FORMAT) + "' is not a date format.",
          "Give the order of day, month and year, as in dd/mm/yyyy, mm/dd/yyyy or yyyymmdd.");
    }
    OptionalInt firstYear =
        section.find(DATE_FIRST_YEAR).stream().mapToInt(year -> year).findFirst();
    if (firstYear.orElse(0) > LAST_YEAR) {
      throw new InputException(
          section.origin(DATE_FIRST_YEAR),
          "date_first_year is not a year.",
          "Give one such as 1930.");
    }
    return new DateConvention(order, firstYear);
  }

  private static Charset charset(String name, Options section) {
    try {
      return Charset.forName(
          name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)-(sig|bom)$", ""));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          section.origin(ENCODING),
          "'" + name + "' is not a known encoding.",
          "Give one such as utf-8, utf-16, windows-1252, windows-1250 or shift_jis.");
    }
  }

  private static Optional<Character> mark(
      Options section, Option<String> key, String allowed, String remedy) {
    Optional<String> mark = section.find(key).map(text -> MARKS.getOrDefault(text, text));
    if (mark.filter(text -> text.length() != 1 || !text.matches(allowed)).isPresent()) {
      throw new InputException(
          section.origin(key),
          "'" + section.get(key) + "' is not possible for " + key.key() + ".",
          remedy);
    }
    return mark.map(text -> text.charAt(0));
  }
}
