package org.regimen.study.keys;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.data.text.DateColumns;

/** Turns dates into times: (date - origin) / unit. */
final class DateConverter {
  private DateConverter() {}

  static Table apply(Table table, Options data) {
    if (!data.isGiven(FileKeys.DATE_ORIGIN)) {
      if (data.isGiven(FileKeys.DATE_UNIT)) {
        throw new InputException(
            data.origin(FileKeys.DATE_UNIT),
            "date_unit needs date_origin.",
            "Add date_origin, or remove date_unit.");
      }
      return table;
    }
    double unit = unit(data).seconds();
    double[] origins = origins(table, data);
    Table timed = table;
    for (Column column : table.columns()) {
      Optional<double[]> seconds =
          column.name().equals(data.get(DataKeys.ID))
              ? Optional.empty()
              : DateColumns.seconds(column);
      if (seconds.isPresent()) {
        double[] times = seconds.get();
        Arrays.setAll(times, row -> (times[row] - origins[row]) / unit);
        timed =
            timed.with(Column.ofNumbers(column.name(), times).withLabels(column.label(), Map.of()));
      }
    }
    return timed;
  }

  static FileKeys.DateUnit unit(Options data) {
    String label = data.get(DataKeys.TIME_UNIT).toLowerCase(Locale.ROOT);
    Map<String, FileKeys.DateUnit> units = FileKeys.DATE_UNIT.choices();
    Optional<FileKeys.DateUnit> labelled =
        Optional.ofNullable(units.getOrDefault(label, units.get(label + "s")));
    Optional<FileKeys.DateUnit> given = data.find(FileKeys.DATE_UNIT);
    if (given.isEmpty()
        ? labelled.isEmpty() && !label.isEmpty()
        : labelled.isPresent() && !labelled.equals(given)) {
      throw new InputException(
          data.origin(DataKeys.TIME_UNIT),
          "time_unit is '" + label + "', which is not the unit that dates would be counted in.",
          "Give date_unit ("
              + String.join(", ", units.keySet())
              + "), and a time_unit that agrees.");
    }
    return given.or(() -> labelled).orElse(FileKeys.DateUnit.DAYS);
  }

  /** Each row's origin, in seconds since 1970. */
  private static double[] origins(Table table, Options data) {
    String origin = data.get(FileKeys.DATE_ORIGIN);
    Optional<Column> column = table.column(origin);
    if (column.isPresent()) {
      double[] dates =
          DateColumns.seconds(column.get()).orElseThrow(() -> notDates(table, column.get(), data));
      Optional<Column> ids = table.column(data.get(DataKeys.ID)).filter(Column::isText);
      double[] origins = ids.map(subjects -> earliest(dates, subjects)).orElse(dates);
      int[] without = Rows.where(origins.length, row -> Double.isNaN(origins[row]));
      if (without.length > 0) {
        throw new InputException(
            table.source()
                + ", line "
                + table.line(without[0])
                + ids.map(id -> ", subject " + id.text(without[0])).orElse("")
                + ", column "
                + origin,
            "The subject has no date to count time from (rows like this: " + without.length + ").",
            "Fill in the date, or remove the subject from the file.");
      }
      return origins;
    }
    double fixed = DateColumns.parse(origin);
    if (Double.isNaN(fixed)) {
      throw new InputException(
          data.origin(FileKeys.DATE_ORIGIN),
          "'" + origin + "' is neither a date written as 2020-01-31 nor a column.",
          Character.isDigit((origin + " ").charAt(0))
              ? "Write the date with the year first."
              : Spelling.suggest(origin, table.columns().stream().map(Column::name).toList()));
    }
    return Rows.filled(table.rowCount(), fixed);
  }

  private static double[] earliest(double[] dates, Column subjects) {
    double[] ids = subjects.values();
    double[] least = Rows.filled(subjects.levels().size(), Double.NaN);
    for (int row : Rows.where(ids.length, r -> !Double.isNaN(ids[r] + dates[r]))) {
      int subject = (int) ids[row];
      least[subject] = least[subject] < dates[row] ? least[subject] : dates[row];
    }
    double[] origins = new double[ids.length];
    Arrays.setAll(origins, row -> Double.isNaN(ids[row]) ? dates[row] : least[(int) ids[row]]);
    return origins;
  }

  private static InputException notDates(Table table, Column column, Options data) {
    return Doubt.of(column)
        .filter(Doubt::isAboutDates)
        .map(
            doubt ->
                new InputException(
                    table.source()
                        + ", line "
                        + table.line(doubt.row())
                        + ", column "
                        + column.name(),
                    doubt.what(),
                    doubt.remedy()))
        .orElseGet(
            () ->
                new InputException(
                    data.origin(FileKeys.DATE_ORIGIN),
                    "The column '" + column.name() + "' holds no dates.",
                    "Name a column of dates. For numbers such as 20200131, give date_format: yyyymmdd."));
  }
}
