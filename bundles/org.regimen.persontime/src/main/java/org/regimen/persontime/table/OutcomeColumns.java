package org.regimen.persontime.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.study.keys.DataKeys;

/** Finds the columns that only tell how or when follow-up ended. */
public final class OutcomeColumns {
  /** An internal key, which no study can set: the outcome columns found when the rows were cut. */
  public static final Option<List<String>> SET_ASIDE =
      Option.list(Option.text("", "")).orElse(List.of());

  private OutcomeColumns() {}

  public static Set<String> of(Cohort cohort, Options data) {
    Stream<String> ends =
        Stream.of(DataKeys.OUTCOME, DataKeys.COMPETING, DataKeys.CENSORING)
            .flatMap(key -> data.find(key).stream())
            .flatMap(role -> of(cohort, role));
    return Stream.of(
            ends,
            data.get(SET_ASIDE).stream(),
            data.find(DataKeys.STOP).filter(name -> cohort.hasRowPerSubject()).stream())
        .flatMap(names -> names)
        .collect(Collectors.toSet());
  }

  /**
   * The one column that an event's expression reads, if it only records how follow-up ended. Such a
   * column is constant before the last rows, unlike the covariate in {@code since(visit) > 11}.
   */
  private static Stream<String> of(Cohort cohort, Expression role) {
    Panel panel = cohort.panel();
    Quantity quantity = panel.compile(role);
    if (quantity.columns().size() != 1 || quantity.readsHistory()) {
      return Stream.empty();
    }
    String column = quantity.columns().iterator().next();
    double[] values = panel.input(column).orElseThrow().values();
    Range early =
        Range.of(
            Rows.select(
                values, cohort.rows(row -> row + 1 < values.length && !cohort.isFirst(row + 1))));
    boolean silent = cohort.hasRowPerSubject() || early.least() >= early.greatest();
    return silent || (cohort.outcomeType() != Cohort.OutcomeType.EVENT && !panel.varies(column))
        ? Stream.of(column)
        : Stream.empty();
  }
}
