package org.regimen.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.study.keys.DataKeys;

/** A cohort's rows as one table, for the user to see. */
final class PreparedRows {
  private PreparedRows() {}

  /**
   * Builds the table. The id, as it was written, and the times come first. A derived column with an
   * error is left out.
   */
  static Table of(Cohort cohort, Options data) {
    Panel panel = cohort.panel();
    Table table = panel.table();
    int[] rows = IntStream.range(0, table.rowCount()).toArray();
    String id = data.get(DataKeys.ID);
    List<Column> columns = new ArrayList<>();
    columns.add(
        Column.ofCodes(
            id,
            Arrays.stream(rows).mapToDouble(panel::subjectOf).toArray(),
            IntStream.range(0, panel.subjects()).mapToObj(panel::id).toList()));
    Findings reportedBefore = new Findings();
    for (String name : afterId(cohort, data)) {
      table
          .column(name)
          .or(() -> reportedBefore.attempt(() -> derived(name, panel)))
          .ifPresent(columns::add);
    }
    return Table.of(table.source(), columns, Arrays.stream(rows).map(table::line).toArray());
  }

  /** The names of the table's columns, including any derived column that has an error. */
  static List<String> names(Cohort cohort, Options data) {
    String id = data.get(DataKeys.ID);
    return Stream.concat(Stream.of(id), afterId(cohort, data).stream()).toList();
  }

  private static Set<String> afterId(Cohort cohort, Options data) {
    Set<String> names = new LinkedHashSet<>(cohort.startColumns());
    data.find(DataKeys.START).ifPresent(names::add);
    cohort.stopColumn().ifPresent(names::add);
    names.addAll(cohort.panel().names());
    names.removeAll(List.of(data.get(DataKeys.ID), Expression.TIME));
    return names;
  }

  private static Column derived(String name, Panel panel) {
    Quantity quantity = panel.compile(Expression.column(name, panel.table().source()));
    return Column.ofCodes(name, panel.values(quantity), quantity.levels());
  }
}
