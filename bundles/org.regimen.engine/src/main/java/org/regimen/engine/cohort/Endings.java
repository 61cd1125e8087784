package org.regimen.engine.cohort;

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
import org.regimen.engine.study.DataKeys;
import org.regimen.engine.study.PersonTimeKeys;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;

/** Puts the times and events of the data file's rows into the rows that are cut from them. */
final class Endings {
  private final Draft source;
  private final Timeline whole;
  private final Events events;
  private final Cuts cuts;
  private final boolean lossHasRow;
  private final boolean perSubject;
  private final Set<String> columns = new LinkedHashSet<>();

  /** For each new row, the data file's row whose events it has, if any. */
  private final int[] ending;

  Endings(Draft source, Cutter cutter, Cuts cuts) {
    this.source = source;
    this.cuts = cuts;
    whole = cutter.whole();
    events = cutter.events();
    lossHasRow = cutter.lossHasRow();
    perSubject = !source.data().isGiven(DataKeys.TIME) && whole.stop().length == cuts.subjects();
    findColumns();
    Records rows = Records.of(whole);
    ending =
        cuts.latest(
            new Records(rows.firsts(), rows.rows(), whole.stop()), cuts.stop(), row -> true);
    Arrays.setAll(
        ending,
        row ->
            ending[row] != Columns.NONE
                    && Times.areSame(whole.stop()[ending[row]], cuts.stop()[row])
                ? ending[row]
                : Columns.NONE);
    for (int subject = 0; subject < cuts.subjects(); subject++) {
      int last = rows.end(subject) - 1;
      ending[cuts.end(subject) - 1] = cuts.lost().get(subject) ? Columns.NONE : last;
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
  Draft addTo(Draft covariates) {
    Draft draft = covariates;
    Set<String> hidden = new LinkedHashSet<>(columns);
    BitSet last = whole.lastRows();
    int[] lastOnly =
        Arrays.stream(ending)
            .map(row -> row != Columns.NONE && last.get(row) ? row : Columns.NONE)
            .toArray();
    for (Column column : whole.panel().table().columns()) {
      if (columns.contains(column.name())) {
        draft = draft.with(Columns.pick(column, lastOnly));
      }
    }
    if (source.data().isGiven(PersonTimeKeys.GRID) || !source.data().isGiven(DataKeys.TIME)) {
      draft =
          time(time(draft, DataKeys.START, cuts.start()), DataKeys.STOP, cuts.stop())
              .without(DataKeys.TIME);
      hidden.remove(draft.data().get(DataKeys.STOP));
    }
    boolean event = source.data().get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
    double none = event ? 0 : Double.NaN;
    draft =
        role(
            draft,
            DataKeys.OUTCOME,
            values(events.outcome(), none, lossHasRow ? Double.NaN : none));
    if (source.data().isGiven(DataKeys.COMPETING)) {
      draft = role(draft, DataKeys.COMPETING, values(events.competing(), 0, 0));
    }
    if (source.data().isGiven(DataKeys.CENSORING)
        || source.data().isGiven(PersonTimeKeys.LOST_AFTER)) {
      draft = role(draft, DataKeys.CENSORING, values(events.censoring(), 0, 1));
    }
    return plannedEnd(draft).with(Markers.KNOWN, List.copyOf(hidden));
  }

  /**
   * Adds the start or stop column of the new rows. With one row per subject it gets a new name, so
   * that the subject's entry and exit are kept; otherwise it replaces the file's column.
   */
  private Draft time(Draft draft, Option<String> role, double[] times) {
    Optional<String> own =
        source
            .data()
            .find(role)
            .or(
                () ->
                    source.data().find(DataKeys.TIME).filter(name -> role.equals(DataKeys.START)));
    String name = own.filter(given -> !perSubject).orElseGet(() -> draft.unusedName(role.key()));
    return draft.with(Column.ofNumbers(name, times)).with(role, name);
  }

  private double[] values(double[] own, double none, double whenLost) {
    double[] values =
        Arrays.stream(ending).mapToDouble(row -> row == Columns.NONE ? none : own[row]).toArray();
    cuts.lost().stream().forEach(subject -> values[cuts.end(subject) - 1] = whenLost);
    return values;
  }

  /**
   * Adds the column of an event. It keeps the study's name for it if that column only records the
   * end of follow-up, and gets a new name otherwise.
   */
  private Draft role(Draft draft, Option<Expression> role, double[] values) {
    String name =
        source
            .data()
            .find(role)
            .flatMap(Expression::asName)
            .filter(own -> columns.containsAll(source.inputs(List.of(own))))
            .orElseGet(() -> draft.unusedName(role.key()));
    return draft
        .with(Column.ofNumbers(name, values))
        .with(role, Expression.column(name, source.data().origin(role)));
  }

  private Draft plannedEnd(Draft draft) {
    Option<Expression> role = DataKeys.PLANNED_END;
    if (!source.data().isGiven(role)) {
      return draft;
    }
    String name =
        source
            .data()
            .get(role)
            .asName()
            .filter(own -> !own.equals(draft.data().find(DataKeys.STOP).orElse("")))
            .orElseGet(() -> draft.unusedName(role.key()));
    double[] values =
        Arrays.stream(cuts.subjectOfRow())
            .mapToDouble(subject -> events.plannedEnd()[whole.panel().firstRow(subject)])
            .toArray();
    return draft
        .with(Column.ofNumbers(name, values))
        .with(role, Expression.column(name, source.data().origin(role)));
  }
}
