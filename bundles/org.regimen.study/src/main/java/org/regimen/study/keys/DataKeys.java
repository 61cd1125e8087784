package org.regimen.study.keys;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;

/** The keys of a study's data section. */
public final class DataKeys {
  public static final Option<String> FILE =
      Option.text("file", "The data file. Its path is relative to the study's folder.");
  public static final Option<String> ID =
      Option.text("id", "The column that names the subject, such as a patient number.").required();
  public static final Option<String> TIME =
      Option.text(
          "time",
          "If each row is one period, the column that counts them: the row with month 3 covers the time from 3 to 4.");
  public static final Option<String> START =
      Option.text(
          "start",
          "If rows are intervals, the column with each row's start. With one row for each subject, the time of entry.");
  public static final Option<String> STOP =
      Option.text(
          "stop",
          "The column with each row's end. With one row for each subject, the time at which follow-up ended.");
  public static final Option<String> TIME_UNIT =
      Option.text(
              "time_unit",
              "The unit of time in the plural, such as months. It only labels the results.")
          .orElse("");
  public static final Option<Double> INTERVAL =
      Option.number(
              "interval",
              "With one row for each subject, the length of the periods that a pooled model splits it into.")
          .orElse(1.0);
  public static final Option<List<String>> TREATMENT =
      Option.list(
              Option.text(
                  "treatment",
                  "The column of the treatment or exposure whose effect you want. There may be several."))
          .required();
  public static final Option<Cohort.TreatmentPattern> PATTERN =
      Option.choice(
          "treatment_pattern",
          Cohort.TreatmentPattern.class,
          "Whether treatment is fixed at entry, started once and kept, or switched on and off. By default the data decide.");
  public static final Option<Expression> OUTCOME =
      Option.expression(
              "outcome",
              "The event at the row's end: a 0/1 column, or a condition such as status == 2.")
          .required();
  public static final Option<Cohort.OutcomeType> OUTCOME_TYPE =
      Option.choice(
              "outcome_type",
              Cohort.OutcomeType.class,
              "Whether the outcome is an event that ends follow-up, or a value measured once at the last time.")
          .orElse(Cohort.OutcomeType.EVENT);
  public static final Option<Expression> COMPETING =
      Option.expression(
          "competing",
          "An event that rules the outcome out, such as death from another cause: a 0/1 column or a condition.");
  public static final Option<Expression> CENSORING =
      Option.expression(
          "censoring",
          "Loss to follow-up at the row's end: a 0/1 column or a condition. Reaching the end of the study is not loss.");
  public static final Option<Expression> PLANNED_END =
      Option.expression(
          "planned_end",
          "When follow-up would have ended without an event, as known at entry: a column or a number.");
  public static final Option<Map<String, Expression>> DERIVE =
      Option.named(
              Option.expression(
                  "derive", "New columns computed from others, such as logcd4 from log(cd4)."))
          .orElse(Map.of());
  public static final Option<Expression> ELIGIBLE =
      Option.expression(
          "eligible",
          "Who is studied: a condition on each subject's first row, such as age >= 18.");

  public static final List<Option<?>> ALL =
      Stream.concat(
              Stream.<Option<?>>of(
                  FILE,
                  ID,
                  TIME,
                  START,
                  STOP,
                  TIME_UNIT,
                  INTERVAL,
                  TREATMENT,
                  PATTERN,
                  OUTCOME,
                  OUTCOME_TYPE,
                  COMPETING,
                  CENSORING,
                  PLANNED_END,
                  DERIVE,
                  ELIGIBLE),
              Stream.of(FileKeys.ALL, FileKeys.DATES, PersonTimeKeys.ALL).flatMap(List::stream))
          .toList();

  /** The roles that say how follow-up ended. */
  public static final List<Option<Expression>> EVENTS = List.of(OUTCOME, COMPETING, CENSORING);

  private DataKeys() {}

  /** The given names, and all names that the derived ones depend on, directly or indirectly. */
  public static Set<String> withDependencies(Options data, Collection<String> names) {
    Set<String> seen = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(names);
    while (!open.isEmpty()) {
      String name = open.removeFirst();
      Expression definition = data.get(DERIVE).get(name);
      if (seen.add(name) && definition != null) {
        open.addAll(definition.names());
      }
    }
    return seen;
  }

  /** The columns that the section names, each with its place in the study. */
  public static List<Expression> roleColumns(Options data) {
    Stream<Expression> single =
        Stream.of(ID, TIME, START, STOP)
            .flatMap(
                key ->
                    data.find(key).map(name -> Expression.column(name, data.origin(key))).stream());
    return Stream.concat(
            single,
            data.get(TREATMENT).stream()
                .map(name -> Expression.column(name, data.origin(TREATMENT))))
        .toList();
  }

  /**
   * Throws unless the keys describe person-periods, start-stop intervals or one row per subject,
   * and are consistent with each other.
   */
  public static Options requireShape(Options data) {
    boolean periods = data.isGiven(TIME) && !data.isGiven(START) && !data.isGiven(STOP);
    if (!periods && (data.isGiven(TIME) || !data.isGiven(STOP))) {
      throw new InputException(
          data.origin(),
          "The data section does not say what time a row covers.",
          "Give time (person-periods), or start and stop (intervals), or stop alone (one row per subject).");
    }
    if (data.isGiven(INTERVAL) && (periods || data.get(INTERVAL) <= 0)) {
      throw new InputException(
          data.origin(INTERVAL),
          "interval is a positive length, for data with one row per subject.",
          "Correct or remove it.");
    }
    List<String> treatments = data.get(TREATMENT);
    if (treatments.isEmpty() || Set.copyOf(treatments).size() < treatments.size()) {
      throw new InputException(
          data.origin(TREATMENT),
          "The list of treatments is empty, or repeats one.",
          "Name each once.");
    }
    PersonTimeKeys.requireConsistent(data);
    return data;
  }
}
