package org.regimen.engine.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.data.text.NumericCodes;
import org.regimen.formula.ColumnUse;
import org.regimen.formula.Expression;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * Keeps category codes distinct across the columns of a wide file. 250.1 in one column and 250.10
 * in another would each be read as a number, and would merge when the columns are stacked.
 */
public final class WideCategoryCodes {
  private WideCategoryCodes() {}

  /**
   * Returns the table with some series of wide columns read again as text: those that the study
   * uses as categories, and whose columns together hold codes.
   *
   * @param reader reads the file again with some columns as text
   */
  public static Table keepAsText(
      Table table, Options data, List<Expression> study, Function<Set<String>, Table> reader) {
    ColumnRoles roles = new ColumnRoles(data);
    Map<String, Set<ColumnUse>> uses = ColumnUse.in(study);
    Table kept = table;
    for (String series :
        data.find(PersonTimeKeys.WIDE)
            .map(wide -> wide.get(PersonTimeKeys.WIDE_COLUMNS).keySet())
            .orElse(Set.of())) {
      List<Column> columns =
          table.columns().stream()
              .filter(column -> roles.namesOf(column.name(), Optional.empty()).contains(series))
              .toList();
      if (!Collections.disjoint(
              uses.getOrDefault(series, Set.of()), Set.of(ColumnUse.CATEGORY, ColumnUse.TEXT_MATCH))
          && columns.stream().anyMatch(WideCategoryCodes::mayHaveLostZeros)) {
        Set<String> names = columns.stream().map(Column::name).collect(Collectors.toSet());
        List<Column> spelled =
            reader.apply(names).columns().stream()
                .filter(column -> names.contains(column.name()))
                .toList();
        if (NumericCodes.areCodes(
            spelled.stream().flatMap(column -> column.levels().stream()).distinct().toList())) {
          for (Column column : spelled) {
            kept = kept.with(column);
          }
        }
      }
    }
    return kept;
  }

  private static boolean mayHaveLostZeros(Column column) {
    return !column.isText()
        && Arrays.stream(column.values()).anyMatch(x -> Math.abs(x - Math.rint(x)) > 0);
  }
}
