package org.regimen.engine;

import java.util.Collection;
import java.util.Set;
import org.regimen.data.Column;
import org.regimen.data.Table;

/**
 * A column as its file has it.
 *
 * @param names those by which the study may read it
 */
record FileColumn(Table table, Column column, Set<String> names) {
  boolean isAmong(Collection<String> others) {
    return names.stream().anyMatch(others::contains);
  }

  String place() {
    return table.source() + ", column " + column.name();
  }

  String place(int row) {
    return table.source() + ", line " + table.line(row) + ", column " + column.name();
  }
}
