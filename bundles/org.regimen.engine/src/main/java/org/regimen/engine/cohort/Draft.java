package org.regimen.engine.cohort;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.engine.study.DataKeys;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;

/**
 * A table that is not yet a checked cohort, with a data section that describes its current rows.
 */
record Draft(Table table, Options data) {
  /**
   * A panel that treats each row as a separate subject. It serves expressions that read no history,
   * before the rows are sorted.
   */
  Panel unsorted() {
    int n = table.rowCount();
    return Panel.of(
        table,
        Collections.nCopies(n, ""),
        IntStream.rangeClosed(0, n).toArray(),
        new double[n],
        data.get(DataKeys.DERIVE));
  }

  /** The id of each row, as text. */
  Column ids() {
    return Timeline.role(unsorted(), data, DataKeys.ID);
  }

  boolean has(String column) {
    return column.equals(Expression.TIME) || table.column(column).isPresent();
  }

  /** The columns that some names depend on. A derived name is replaced by its inputs. */
  Set<String> inputs(Collection<String> names) {
    Set<String> inputs = DataKeys.traced(data, names);
    inputs.removeAll(data.get(DataKeys.DERIVE).keySet());
    return inputs;
  }

  /** The columns that a role depends on; none if the study does not give the role. */
  Set<String> inputsOfColumn(Option<String> role) {
    return inputs(data.find(role).stream().toList());
  }

  Set<String> inputsOf(List<Option<Expression>> roles) {
    return inputs(
        roles.stream()
            .flatMap(role -> data.find(role).stream())
            .flatMap(expression -> expression.names().stream())
            .toList());
  }

  /** The columns that say when and how follow-up starts and ends. */
  Set<String> inputsOfFollowUp() {
    Set<String> inputs = inputsOf(DataKeys.EVENTS);
    inputs.addAll(inputsOf(List.of(DataKeys.PLANNED_END)));
    Stream.of(DataKeys.TIME, DataKeys.START, DataKeys.STOP)
        .forEach(role -> inputs.addAll(inputsOfColumn(role)));
    return inputs;
  }

  Draft select(int[] rows) {
    return new Draft(table.select(rows), data);
  }

  /** A copy with one more column, which replaces any column or derived column of the same name. */
  Draft with(Column column) {
    Map<String, Expression> derived = new LinkedHashMap<>(data.get(DataKeys.DERIVE));
    return new Draft(
        table.with(column),
        derived.remove(column.name()) == null
            ? data
            : Amended.with(data, DataKeys.DERIVE, derived));
  }

  <T> Draft with(Option<T> key, T value) {
    return new Draft(table, Amended.with(data, key, value));
  }

  Draft without(Option<?> key) {
    return new Draft(table, Amended.without(data, key));
  }

  /** A name for a generated column, with underscores appended until it is none of the user's. */
  String unusedName(String wanted) {
    String name = wanted;
    while (has(name) || data.get(DataKeys.DERIVE).containsKey(name)) {
      name += "_";
    }
    return name;
  }
}
