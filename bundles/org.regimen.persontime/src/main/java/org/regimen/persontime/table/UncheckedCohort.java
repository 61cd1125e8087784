package org.regimen.persontime.table;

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
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.study.keys.DataKeys;

/**
 * A table that is not yet a checked cohort, with a data section that describes its current rows.
 */
public record UncheckedCohort(Table table, Options data) {
  /**
   * A panel that treats each row as a separate subject. It serves expressions that read no history,
   * before the rows are sorted.
   */
  public Panel unsorted() {
    int n = table.rowCount();
    return Panel.of(
        table,
        Collections.nCopies(n, ""),
        IntStream.rangeClosed(0, n).toArray(),
        new double[n],
        data.get(DataKeys.DERIVE));
  }

  /** The id of each row, as text. */
  public Column ids() {
    return CountingProcessRows.roleColumn(unsorted(), data, DataKeys.ID);
  }

  public boolean has(String column) {
    return column.equals(Expression.TIME) || table.column(column).isPresent();
  }

  /** The columns that some names depend on. A derived name is replaced by its inputs. */
  public Set<String> inputs(Collection<String> names) {
    Set<String> inputs = DataKeys.withDependencies(data, names);
    inputs.removeAll(data.get(DataKeys.DERIVE).keySet());
    return inputs;
  }

  /** The columns that a role depends on; none if the study does not give the role. */
  public Set<String> inputsOfColumn(Option<String> role) {
    return inputs(data.find(role).stream().toList());
  }

  public Set<String> inputsOf(List<Option<Expression>> roles) {
    return inputs(
        roles.stream()
            .flatMap(role -> data.find(role).stream())
            .flatMap(expression -> expression.names().stream())
            .toList());
  }

  /** The columns that say when and how follow-up starts and ends. */
  public Set<String> inputsOfFollowUp() {
    Set<String> inputs = inputsOf(DataKeys.EVENTS);
    inputs.addAll(inputsOf(List.of(DataKeys.PLANNED_END)));
    Stream.of(DataKeys.TIME, DataKeys.START, DataKeys.STOP)
        .forEach(role -> inputs.addAll(inputsOfColumn(role)));
    return inputs;
  }

  public UncheckedCohort select(int[] rows) {
    return new UncheckedCohort(table.select(rows), data);
  }

  /** A copy with one more column, which replaces any column or derived column of the same name. */
  public UncheckedCohort with(Column column) {
    Map<String, Expression> derived = new LinkedHashMap<>(data.get(DataKeys.DERIVE));
    return new UncheckedCohort(
        table.with(column),
        derived.remove(column.name()) == null
            ? data
            : OverriddenOptions.with(data, DataKeys.DERIVE, derived));
  }

  public <T> UncheckedCohort with(Option<T> key, T value) {
    return new UncheckedCohort(table, OverriddenOptions.with(data, key, value));
  }

  public UncheckedCohort without(Option<?> key) {
    return new UncheckedCohort(table, OverriddenOptions.without(data, key));
  }

  /** A name for a generated column, with underscores appended until it is none of the user's. */
  public String unusedName(String wanted) {
    String name = wanted;
    while (has(name) || data.get(DataKeys.DERIVE).containsKey(name)) {
      name += "_";
    }
    return name;
  }
}
