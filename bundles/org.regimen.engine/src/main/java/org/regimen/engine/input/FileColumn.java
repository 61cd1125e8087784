package org.regimen.engine.input;

import java.util.Collection;
import java.util.Set;
import org.regimen.data.Column;
import org.regimen.data.Table;

/**
 * A column of an input file, with its table so that messages can name the file and line.
 *
 * @param names the names by which the study may read the column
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
