package org.regimen.persontime.reshape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Option;
import org.regimen.data.Column;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.persontime.check.RowEvents;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.OutcomeColumns;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Puts the times and events of the data file's rows into the rows that are cut from them. */
final class SplitRowEvents {
  private final UncheckedCohort source;
  private final CountingProcessRows whole;
  private final RowEvents events;
  private final SplitIntervals cuts;
  private final boolean lossHasRow;
  private final boolean perSubject;
  private final Set<String> columns = new LinkedHashSet<>();

  /** For each new row, the data file's row whose events it has, if any. */
  private final int[] eventSourceRows;

  SplitRowEvents(UncheckedCohort source, FollowUpSplitter cutter, SplitIntervals cuts) {
    this.source = source;
    this.cuts = cuts;
    whole = cutter.whole();
    events = cutter.events();
    lossHasRow = cutter.lossHasRow();
    perSubject = !source.data().isGiven(DataKeys.TIME) && whole.stop().length == cuts.subjects();
    findColumns();
    SortedRecords rows = SortedRecords.of(whole);
    eventSourceRows =
        cuts.latestRecordRows(
            new SortedRecords(rows.firsts(), rows.rows(), whole.stop()), cuts.stop(), row -> true);
    Arrays.setAll(
        eventSourceRows,
        row ->
            eventSourceRows[row] != TableColumns.NONE
                    && TimeRounding.areSame(whole.stop()[eventSourceRows[row]], cuts.stop()[row])
                ? eventSourceRows[row]
                : TableColumns.NONE);
    for (int subject = 0; subject < cuts.subjects(); subject++) {
      int last = rows.end(subject) - 1;
      eventSourceRows[cuts.end(subject) - 1] = cuts.lost().get(subject) ? TableColumns.NONE : last;
    }
  }

  /**
   * Finds the columns that only record how or when follow-up ended. An event's expression may also
   * read a covariate, as in {@code since(visit) > 11}; that is recognised by changing before the
   * last row, and is excluded.
   */
  private void findColumns() {
    Panel panel = whole.panel();
    BitSet last = whole.lastRows();
    int[] early = whole.rows(row -> !last.get(row));
    for (String name : source.inputsOf(DataKeys.EVENTS)) {
      Range range = Range.of(Rows.select(panel.input(name).orElseThrow().values(), early));
      if (range.least() >= range.greatest() || !panel.varies(name)) {
        columns.add(name);
      }
    }
    columns.addAll(source.inputsOfColumn(DataKeys.STOP));
    source.data().find(DataKeys.STOP).ifPresent(columns::add);
    Stream.of(DataKeys.ID, DataKeys.TIME, DataKeys.START)
        .forEach(role -> columns.removeAll(source.inputsOfColumn(role)));
    columns.removeAll(source.inputs(source.data().get(DataKeys.TREATMENT)));
    source.data().find(DataKeys.PLANNED_END).flatMap(Expression::asName).ifPresent(columns::remove);
    columns.remove(Expression.TIME);
  }

  /**
   * The columns that record how or when follow-up ended. They have a value only in the row in which
   * it did.
   */
  Set<String> columns() {
    return columns;
  }

  /** Adds the times and events of the new rows to their covariates. */
  UncheckedCohort addTo(UncheckedCohort covariates) {
    UncheckedCohort unchecked = covariates;
    Set<String> hidden = new LinkedHashSet<>(columns);
    BitSet last = whole.lastRows();
    int[] lastOnly =
        Arrays.stream(eventSourceRows)
            .map(row -> row != TableColumns.NONE && last.get(row) ? row : TableColumns.NONE)
            .toArray();
    for (Column column : whole.panel().table().columns()) {
      if (columns.contains(column.name())) {
        unchecked = unchecked.with(TableColumns.pick(column, lastOnly));
      }
    }
    if (source.data().isGiven(PersonTimeKeys.GRID) || !source.data().isGiven(DataKeys.TIME)) {
      unchecked =
          time(time(unchecked, DataKeys.START, cuts.start()), DataKeys.STOP, cuts.stop())
              .without(DataKeys.TIME);
      hidden.remove(unchecked.data().get(DataKeys.STOP));
    }
    boolean event = source.data().get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
    double none = event ? 0 : Double.NaN;
    unchecked =
        role(
            unchecked,
            DataKeys.OUTCOME,
            values(events.outcome(), none, lossHasRow ? Double.NaN : none));
    if (source.data().isGiven(DataKeys.COMPETING)) {
      unchecked = role(unchecked, DataKeys.COMPETING, values(events.competing(), 0, 0));
    }
    if (source.data().isGiven(DataKeys.CENSORING)
        || source.data().isGiven(PersonTimeKeys.LOST_AFTER)) {
      unchecked = role(unchecked, DataKeys.CENSORING, values(events.censoring(), 0, 1));
    }
    return plannedEnd(unchecked).with(OutcomeColumns.SET_ASIDE, List.copyOf(hidden));
  }

  /**
   * Adds the start or stop column of the new rows. With one row per subject it gets a new name, so
   * that the subject's entry and exit are kept; otherwise it replaces the file's column.
   */
  private UncheckedCohort time(UncheckedCohort unchecked, Option<String> role, double[] times) {
    Optional<String> own =
        source
            .data()
            .find(role)
            .or(
                () ->
                    source.data().find(DataKeys.TIME).filter(name -> role.equals(DataKeys.START)));
    String name =
        own.filter(given -> !perSubject).orElseGet(() -> unchecked.unusedName(role.key()));
    return unchecked.with(Column.ofNumbers(name, times)).with(role, name);
  }

  private double[] values(double[] own, double none, double whenLost) {
    double[] values =
        Arrays.stream(eventSourceRows)
            .mapToDouble(row -> row == TableColumns.NONE ? none : own[row])
            .toArray();
    cuts.lost().stream().forEach(subject -> values[cuts.end(subject) - 1] = whenLost);
    return values;
  }

  /**
   * Adds the column of an event. It keeps the study's name for it if that column only records the
   * end of follow-up, and gets a new name otherwise.
   */
  private UncheckedCohort role(
      UncheckedCohort unchecked, Option<Expression> role, double[] values) {
    String name =
        source
            .data()
            .find(role)
            .flatMap(Expression::asName)
            .filter(own -> columns.containsAll(source.inputs(List.of(own))))
            .orElseGet(() -> unchecked.unusedName(role.key()));
    return unchecked
        .with(Column.ofNumbers(name, values))
        .with(role, Expression.column(name, source.data().origin(role)));
  }

  private UncheckedCohort plannedEnd(UncheckedCohort unchecked) {
    Option<Expression> role = DataKeys.PLANNED_END;
    if (!source.data().isGiven(role)) {
      return unchecked;
    }
    String name =
        source
            .data()
            .get(role)
            .asName()
            .filter(own -> !own.equals(unchecked.data().find(DataKeys.STOP).orElse("")))
            .orElseGet(() -> unchecked.unusedName(role.key()));
    double[] values =
        Arrays.stream(cuts.subjectOfRow())
            .mapToDouble(subject -> events.plannedEnd()[whole.panel().firstRow(subject)])
            .toArray();
    return unchecked
        .with(Column.ofNumbers(name, values))
        .with(role, Expression.column(name, source.data().origin(role)));
  }
}
