package org.regimen.persontime.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.formula.Panel;

/**
 * Traces a prepared value back to its cell, so that a finding can name the file, line and column.
 */
public final class SourceCells implements Panel.Locator {
  private final Map<String, SourceColumn> byColumn = new HashMap<>();
  private final Map<String, String> withheld = new HashMap<>();
  private boolean cut;

  /**
   * A column as it was before joining or cutting moved its values.
   *
   * @param times the time of each row, or 0 if it holds throughout
   * @param names the name in the file of each row's cell
   */
  private record SourceColumn(
      Table table,
      Column ids,
      double[] values,
      IntToDoubleFunction times,
      IntFunction<String> names) {}

  /**
   * Records the source of a column. The first record of a name is kept, since later ones are
   * copies.
   */
  public void add(
      Table table,
      Column ids,
      Column column,
      IntToDoubleFunction times,
      IntFunction<String> names) {
    byColumn.putIfAbsent(
        column.name(), new SourceColumn(table, ids, column.values(), times, names));
  }

  /**
   * Records that rows were cut, so that several share one line of the file. The given columns then
   * have a value only in a subject's last row.
   */
  public void noteCut(Set<String> endings) {
    cut = true;
    endings.forEach(
        name ->
            withheld.put(
                name,
                "'"
                    + name
                    + "' tells how or when follow-up ended, so only a last row has it. Remove it; for the time since entry, write .time."));
  }

  public void noteOnset(String onset, String time) {
    cut = true;
    withheld.put(
        time,
        "'"
            + time
            + "' is not known until it comes. Use '"
            + onset
            + "', or cumsum("
            + onset
            + ") for the rows since.");
  }

  @Override
  public Optional<String> withheld(String column) {
    return Optional.ofNullable(withheld.get(column));
  }

  /** Makes the panel's messages use these sources, unless its rows are simply those of the file. */
  Panel attachTo(Panel panel) {
    return cut || !byColumn.isEmpty() ? panel.withLocator(this) : panel;
  }

  /** The subject's latest cell that holds the value, and is not from a later time. */
  @Override
  public Optional<String> place(String column, String subject, double time, double value) {
    SourceColumn origin = byColumn.get(column);
    if (origin == null) {
      return Optional.empty();
    }
    int code = origin.ids().levels().indexOf(subject);
    IntToDoubleFunction times = origin.times();
    return IntStream.range(0, origin.values().length)
        .filter(row -> origin.ids().values()[row] == code)
        .filter(row -> Double.compare(origin.values()[row], value) == 0)
        .filter(row -> !TimeRounding.isBefore(time, times.applyAsDouble(row)))
        .boxed()
        .max(Comparator.comparingDouble(times::applyAsDouble))
        .map(
            row ->
                "%s, line %d, subject %s, column %s"
                    .formatted(
                        origin.table().source(),
                        origin.table().line(row),
                        subject,
                        origin.names().apply(row)));
  }
}
