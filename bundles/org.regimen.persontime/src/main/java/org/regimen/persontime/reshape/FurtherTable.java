package org.regimen.persontime.reshape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.persontime.table.SourceCells;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * A table under {@code join} or {@code visits}, with the columns that the study takes from it.
 *
 * @param name the study's name for the table
 * @param keys the study's keys for it
 * @param written each column's name in the file, by its name in the study
 */
public record FurtherTable(
    String name, Options keys, Table table, Column ids, Map<String, String> written) {
  /**
   * Chooses and names a table's columns. A column whose name is taken is prefixed with the table's
   * name. If the study reads that name, it is ambiguous and is refused instead.
   */
  public static FurtherTable of(
      String name, Options keys, Table table, String id, Set<String> taken, Set<String> read) {
    Column ids = TableColumns.require(table, id, keys.origin(PersonTimeKeys.TABLE_ID));
    int[] nameless = Rows.where(table.rowCount(), row -> Double.isNaN(ids.values()[row]));
    if (nameless.length > 0) {
      throw new InputException(
          table.source() + ", line " + table.line(nameless[0]) + ", column " + id,
          "The id is missing in " + TableColumns.describeRows(table, nameless) + ".",
          "Fill it in, or remove those rows.");
    }
    Map<String, String> written = new LinkedHashMap<>();
    wanted(name, keys, table, id)
        .forEach(
            (wanted, own) -> {
              String given =
                  taken.contains(wanted) && !read.contains(wanted) ? name + "." + wanted : wanted;
              if (!taken.add(given)) {
                throw new InputException(
                    keys.origin(),
                    "The column '%s' of %s has a name that another column has too."
                        .formatted(given, table.source()),
                    "Give it a new name under rename, or list the columns to take under columns.");
              }
              written.put(given, own);
            });
    return new FurtherTable(name, keys, table, ids, written);
  }

  private static Map<String, String> wanted(String name, Options keys, Table table, String id) {
    Map<String, String> renamed = keys.get(PersonTimeKeys.TABLE_RENAME);
    renamed
        .values()
        .forEach(own -> TableColumns.require(table, own, keys.origin(PersonTimeKeys.TABLE_RENAME)));
    Optional<String> time = keys.find(PersonTimeKeys.TABLE_TIME);
    Map<String, String> wanted = new LinkedHashMap<>();
    for (String own : keys.find(PersonTimeKeys.TABLE_COLUMNS).orElse(TableColumns.names(table))) {
      TableColumns.require(table, own, keys.origin(PersonTimeKeys.TABLE_COLUMNS));
      if (!own.equals(id) && !renamed.containsValue(own) && !time.equals(Optional.of(own))) {
        wanted.put(own, own);
      }
    }
    time.ifPresent(own -> TableColumns.require(table, own, keys.origin(PersonTimeKeys.TABLE_TIME)));
    time.ifPresent(own -> wanted.put(name + Expression.TIME, own));
    renamed.forEach(
        (given, own) -> {
          if (wanted.put(given, own) != null) {
            throw new InputException(
                keys.origin(PersonTimeKeys.TABLE_RENAME),
                table.source() + " already has a column '" + given + "'.",
                "Choose another name.");
          }
        });
    return wanted;
  }

  /** The columns that are taken, under their names in the study. */
  public List<Column> columns() {
    return written.entrySet().stream()
        .map(
            entry ->
                TableColumns.renamed(
                    TableColumns.require(table, entry.getValue(), keys.origin()), entry.getKey()))
        .toList();
  }

  /** Each row's position among some subjects, or {@link TableColumns#NONE}. */
  public int[] subjectsAmong(List<String> subjects) {
    Map<String, Integer> positions = new HashMap<>();
    subjects.forEach(subject -> positions.put(subject, positions.size()));
    int[] ofCode =
        ids.levels().stream()
            .mapToInt(id -> positions.getOrDefault(id, TableColumns.NONE))
            .toArray();
    return Arrays.stream(ids.values()).mapToInt(code -> ofCode[(int) code]).toArray();
  }

  /**
   * This table without the rows of subjects who are not in the data file. A warning counts them.
   */
  public FurtherTable ofKnownSubjects(Column known, String file, Findings findings) {
    int[] subjects = subjectsAmong(known.levels());
    int[] strangers = Rows.where(subjects.length, row -> subjects[row] == TableColumns.NONE);
    if (strangers.length == 0) {
      return this;
    }
    String where = place(strangers[0]) + ", column " + ids.name();
    String remedy = "Ids are compared as text, so 007 is not 7: write them alike in both files.";
    if (strangers.length == subjects.length) {
      throw new InputException(
          where,
          "No subject of this table is in %s, whose ids are like '%s'."
              .formatted(file, known.text(0)),
          remedy);
    }
    findings.warning(
        where,
        "Not used, since %s lacks their subjects: %s."
            .formatted(file, TableColumns.describeRows(table, strangers)),
        remedy);
    int[] kept = Rows.where(subjects.length, row -> subjects[row] != TableColumns.NONE);
    return new FurtherTable(name, keys, table.select(kept), ids.select(kept), written);
  }

  String place(int row) {
    return table.source() + ", line " + table.line(row) + ", subject " + ids.text(row);
  }

  public void recordSourceCells(SourceCells origins, IntToDoubleFunction times) {
    for (Column column : columns()) {
      origins.add(
          table, ids, column, times, row -> written.getOrDefault(column.name(), column.name()));
    }
  }

  /** Joins this table, which may have only one row per subject, to each row of the data file. */
  public UncheckedCohort joinTo(UncheckedCohort unchecked, Column known, Findings findings) {
    int[] subjects = subjectsAmong(known.levels());
    int[] rowOf = new int[known.levels().size()];
    Arrays.fill(rowOf, TableColumns.NONE);
    for (int row = 0; row < subjects.length; row++) {
      if (rowOf[subjects[row]] != TableColumns.NONE) {
        throw new InputException(
            place(row) + ", column " + ids.name(),
            "The subject is repeated from line " + table.line(rowOf[subjects[row]]) + ".",
            "A table under join has one row for each subject. Put a table of visits under visits, with its time.");
      }
      rowOf[subjects[row]] = row;
    }
    int[] absent = Rows.where(rowOf.length, subject -> rowOf[subject] == TableColumns.NONE);
    if (absent.length > 0) {
      findings.warning(
          keys.origin(),
          "%s has no row for %d of %d subjects (the first is %s), so its columns are missing for them."
              .formatted(
                  table.source(), absent.length, rowOf.length, known.levels().get(absent[0])),
          "Add their rows, or leave them out with data.drop_missing.");
    }
    int[] rows = Arrays.stream(known.values()).mapToInt(code -> rowOf[(int) code]).toArray();
    List<Column> all = new ArrayList<>(unchecked.table().columns());
    columns().forEach(column -> all.add(TableColumns.pick(column, rows)));
    return new UncheckedCohort(TableColumns.withColumns(unchecked.table(), all), unchecked.data());
  }
}
