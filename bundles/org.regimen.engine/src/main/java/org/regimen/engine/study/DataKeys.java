package org.regimen.engine.study;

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
      Option.text("file", "The data file, relative to the study.");
  public static final Option<String> ID =
      Option.text("id", "The column that names the subject.").required();
  public static final Option<String> TIME =
      Option.text("time", "The period of a row: k covers (k, k + 1].");
  public static final Option<String> START = Option.text("start", "The start of a row's interval.");
  public static final Option<String> STOP = Option.text("stop", "The end of a row's interval.");
  public static final Option<String> TIME_UNIT =
      Option.text("time_unit", "The unit of time, in the plural, for labels.").orElse("");
  public static final Option<Double> INTERVAL =
      Option.number(
              "interval", "The length of the periods into which one row per subject is split.")
          .orElse(1.0);
  public static final Option<List<String>> TREATMENT =
      Option.list(Option.text("treatment", "The treatment's column, or a list of them."))
          .required();
  public static final Option<Cohort.TreatmentPattern> PATTERN =
      Option.choice(
          "treatment_pattern",
          Cohort.TreatmentPattern.class,
          "How treatment changes within subjects.");
  public static final Option<Expression> OUTCOME =
      Option.expression("outcome", "The outcome at the row's stop.").required();
  public static final Option<Cohort.OutcomeType> OUTCOME_TYPE =
      Option.choice(
              "outcome_type", Cohort.OutcomeType.class, "An event, or a value at the last time.")
          .orElse(Cohort.OutcomeType.EVENT);
  public static final Option<Expression> COMPETING =
      Option.expression("competing", "A competing event, 0 or 1.");
  public static final Option<Expression> CENSORING =
      Option.expression("censoring", "Loss to follow-up, 0 or 1.");
  public static final Option<Expression> PLANNED_END =
      Option.expression("planned_end", "The subject's end of study.");
  public static final Option<Map<String, Expression>> DERIVE =
      Option.named(Option.expression("derive", "New columns.")).orElse(Map.of());
  public static final Option<Expression> ELIGIBLE =
      Option.expression("eligible", "A condition on each subject's first row.");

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
              FileKeys.ALL.stream())
          .toList();

  private DataKeys() {}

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

  /** Throws unless the keys describe one of the three row shapes. */
  static Options requireShape(Options data) {
    boolean periods = data.isGiven(TIME) && !data.isGiven(START) && !data.isGiven(STOP);
    if (!periods && (data.isGiven(TIME) || !data.isGiven(STOP))) {
      throw new InputException(
          data.origin(),
          "The data section does not say what time a row covers.",
          "Give time (person-periods), or start and stop (intervals), or stop alone (one row per subject).");
    }
    if (data.isGiven(INTERVAL) && (periods || data.isGiven(START) || data.get(INTERVAL) <= 0)) {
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
    return data;
  }
}
