package org.regimen.study.keys;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;

/** The keys of a study's data section that turn records into person-time. */
public final class PersonTimeKeys {
  public static final Option<String> TABLE_FILE =
      Option.text("file", "The table's file, relative to the study.").required();
  public static final Option<String> TABLE_ID =
      Option.text(
          "id", "Its column that names the subject, if that is not named as in the data file.");
  public static final Option<String> TABLE_TIME =
      Option.text("time", "Its column with the time or date of each visit.").required();
  public static final Option<List<String>> TABLE_COLUMNS =
      Option.list(Option.text("columns", "The columns to take from it. By default, all."));
  public static final Option<Map<String, String>> TABLE_RENAME =
      Option.named(Option.text("rename", "A new name, and the column of this table that gets it."))
          .orElse(Map.of());

  public static final Option<Map<String, Options>> JOIN =
      tables(
          "join",
          List.of(TABLE_FILE, TABLE_ID, TABLE_COLUMNS, TABLE_RENAME),
          "Further tables with one row for each subject, such as baseline characteristics.");
  public static final Option<Map<String, Options>> VISITS =
      tables(
          "visits",
          List.of(TABLE_FILE, TABLE_ID, TABLE_TIME, TABLE_COLUMNS, TABLE_RENAME),
          "Tables with a row for each visit, test or prescription. A row of follow-up takes what was known at its start.");
  public static final Option<String> VISIT_TIME =
      Option.text(
          "visit_time",
          "If the data file itself has a row for each visit, the column with the visit's time or date.");

  public static final Option<Map<String, String>> WIDE_COLUMNS =
      Option.named(
              Option.text(
                  "columns",
                  "A name, and the pattern of its columns with * for the number: cd4_* finds cd4_0, cd4_1 and so on."))
          .required();
  public static final Option<String> WIDE_INDEX =
      Option.text("index", "The name of a new column that holds the number.").orElse("period");
  public static final Option<List<String>> WIDE_NUMBERED_BY_END =
      Option.list(
              Option.text(
                  "numbered_by_end",
                  "Those that are numbered by the end of their period, as when death_1 goes with art_0."))
          .orElse(List.of());
  public static final Option<Options> WIDE =
      Option.group(
          "wide",
          List.of(WIDE_COLUMNS, WIDE_INDEX, WIDE_NUMBERED_BY_END),
          "Reshapes one row for each subject, with numbered columns, into a row for each number.");

  public static final Option<Double> GRID =
      Option.number(
          "grid",
          "Cuts follow-up into rows of this length, the same for everyone: 30 for months of 30 days.");
  public static final Option<Map<String, String>> ONSETS =
      Option.named(
              Option.text(
                  "onsets",
                  "A new 0/1 column, and the column with the time from which it is 1, such as the start of therapy. Empty means never."))
          .orElse(Map.of());
  public static final Option<List<String>> CARRY_FORWARD =
      Option.list(
              Option.text(
                  "carry_forward",
                  "The columns whose last known value stands in where a row has none."))
          .orElse(List.of());
  public static final Option<Double> CARRY_LIMIT =
      Option.number(
          "carry_limit",
          "The longest time for which a value is carried forward. By default there is no limit.");
  public static final Option<Map<String, String>> MEASURED =
      Option.named(
              Option.text(
                  "measured",
                  "A new 0/1 column, and the column of which it tells whether the row has a new measurement."))
          .orElse(Map.of());
  public static final Option<Boolean> COVARIATES_FIRST =
      Option.flag(
              "covariates_first",
              "Whether a value measured after a change of treatment waits for the row after the one that first shows the change.")
          .orElse(true);
  public static final Option<Double> LOST_AFTER =
      Option.number(
          "lost_after",
          "Censors a subject as lost to follow-up after this long without a visit: 365 for a year in days.");
  public static final Option<List<String>> LOST_WITHOUT =
      Option.list(
              Option.text(
                  "lost_without",
                  "Only a visit with a value in one of these columns keeps a subject from being lost. By default any visit does."))
          .orElse(List.of());
  public static final Option<List<String>> DROP_MISSING =
      Option.list(
              Option.text(
                  "drop_missing",
                  "Leaves out the subjects who lack a value in one of these columns. The report counts them."))
          .orElse(List.of());

  /** The keys, in the order in which they act. */
  public static final List<Option<?>> ALL =
      List.of(
          JOIN,
          WIDE,
          VISITS,
          VISIT_TIME,
          ONSETS,
          GRID,
          CARRY_FORWARD,
          CARRY_LIMIT,
          MEASURED,
          COVARIATES_FIRST,
          LOST_AFTER,
          LOST_WITHOUT,
          DROP_MISSING);

  private PersonTimeKeys() {}

  private static Option<Map<String, Options>> tables(String key, List<Option<?>> own, String help) {
    List<Option<?>> parts = Stream.concat(own.stream(), FileKeys.ALL.stream()).toList();
    return Option.named(Option.group(key, parts, help)).orElse(Map.of());
  }

  /** Whether the study has visits, in a table of visits or in the data file itself. */
  public static boolean hasVisits(Options data) {
    return !data.get(VISITS).isEmpty() || data.isGiven(VISIT_TIME);
  }

  /**
   * Whether the data file's rows are split or ended early. Person-periods are split only by a grid.
   */
  public static boolean cutsRows(Options data) {
    boolean timed = hasVisits(data) || !data.get(ONSETS).isEmpty();
    return data.isGiven(GRID)
        || data.isGiven(LOST_AFTER)
        || (timed && !data.isGiven(DataKeys.TIME));
  }

  /** The columns that these keys name, each with its place in the study. */
  public static List<Expression> columns(Options data) {
    return Stream.of(
            named(data, VISIT_TIME, data.find(VISIT_TIME).stream().toList()),
            named(data, ONSETS, data.get(ONSETS).values()),
            named(data, CARRY_FORWARD, data.get(CARRY_FORWARD)),
            named(data, MEASURED, data.get(MEASURED).values()),
            named(data, LOST_WITHOUT, data.get(LOST_WITHOUT)),
            named(data, DROP_MISSING, data.get(DROP_MISSING)))
        .flatMap(names -> names)
        .toList();
  }

  private static Stream<Expression> named(Options data, Option<?> key, Collection<String> names) {
    return names.stream().map(name -> Expression.column(name, data.origin(key)));
  }

  /** Throws unless the keys fit each other and the shape of the rows. */
  static void requireConsistent(Options data) {
    for (Option<Double> length : List.of(GRID, CARRY_LIMIT, LOST_AFTER)) {
      refuse(
          data,
          length,
          data.find(length).orElse(1.0) <= 0,
          "must be above 0.",
          "Give a length of time, in the data's own unit.");
    }
    refuse(
        data,
        CARRY_LIMIT,
        data.get(CARRY_FORWARD).isEmpty(),
        "has nothing to limit.",
        "Name the columns in carry_forward.");
    refuse(
        data,
        LOST_WITHOUT,
        !data.isGiven(LOST_AFTER),
        "needs lost_after.",
        "Give the time without a visit in lost_after.");
    refuse(
        data,
        LOST_AFTER,
        !hasVisits(data) && data.get(LOST_WITHOUT).isEmpty(),
        "cannot tell when there was a visit.",
        "Name in lost_without the columns that are filled in only at a visit.");
    refuse(
        data,
        VISIT_TIME,
        data.isGiven(DataKeys.TIME),
        "says that rows are visits, and time that they are periods.",
        "In place of time, give the end of follow-up in stop.");
    refuse(
        data,
        WIDE,
        Stream.of(DataKeys.TIME, DataKeys.START, VISIT_TIME).noneMatch(data::isGiven),
        "makes several rows for a subject, and nothing says at what times.",
        "Name its index as time (if the numbers count periods) or as visit_time (if they are the times of visits).");
    refuse(
        data,
        DataKeys.INTERVAL,
        cutsRows(data),
        "does not apply to rows made from visits.",
        "Give the length of a row as grid.");
  }

  private static void refuse(
      Options data, Option<?> key, boolean faulty, String what, String remedy) {
    if (faulty && data.isGiven(key)) {
      throw new InputException(data.origin(key), key.key() + " " + what, remedy);
    }
  }
}
