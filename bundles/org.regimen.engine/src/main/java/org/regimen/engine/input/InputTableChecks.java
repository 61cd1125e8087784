package org.regimen.engine.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.data.text.SpreadsheetErrors;
import org.regimen.formula.Expression;
import org.regimen.study.Study;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.FileKeys;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * Checks each input table against the study's use of its columns. It decides whether numeric text
 * is read as numbers, and reports spreadsheet error cells and dates stored as numbers.
 */
public final class InputTableChecks {
  private final ColumnRoles roles;
  private final List<Expression> expressions;
  private final Set<String> read;
  private final Set<String> eventInputs;
  private final Set<String> measured = new HashSet<>();
  private final NumericTextColumns codes;
  private final Findings findings;
  private final List<FileColumn> columns = new ArrayList<>();

  public InputTableChecks(
      Study study, List<Expression> ofAllAnalyses, Options data, Findings findings) {
    this.findings = findings;
    roles = new ColumnRoles(data);
    expressions = study.expressions();
    codes = new NumericTextColumns(roles, ofAllAnalyses, findings);
    read = new HashSet<>(NameChecks.read(study, data));
    read.addAll(roles.times());
    data.find(FileKeys.DATE_ORIGIN).ifPresent(read::add);
    List<String> events = new ArrayList<>(data.get(PersonTimeKeys.ONSETS).values());
    roles.events().stream()
        .filter(
            role ->
                data.get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT
                    || role.asName().isEmpty())
        .forEach(role -> events.addAll(role.names()));
    eventInputs = roles.withDependencies(events);
    measured.addAll(data.get(PersonTimeKeys.MEASURED).values());
    measured.addAll(data.get(PersonTimeKeys.LOST_WITHOUT));
  }

  /**
   * Checks the columns that the study reads, and returns the table with numeric text converted
   * where the study uses it as numbers.
   *
   * @param further the keys of a further table; none for the data file
   */
  public Table checkAndResolveTypes(Table table, String id, Optional<Options> further) {
    Table settled = table;
    for (Column column : table.columns()) {
      FileColumn file = new FileColumn(table, column, roles.namesOf(column.name(), further));
      if (column.name().equals(id)) {
        refuseErrors(file, Optional.of("Put the subject's id in its place."));
      } else if (file.isAmong(read)) {
        checkErrors(file);
        Column seen = codes.resolveType(file);
        columns.add(new FileColumn(table, seen, file.names()));
        settled = settled.with(seen);
      }
    }
    return settled;
  }

  /** Checks all tables read so far for dates that are stored as plain numbers. */
  public void checkDates() {
    new NumericDateChecks(roles, columns, findings).check(expressions);
  }

  /**
   * Checks for spreadsheet errors where a cell's presence or absence has a meaning. Other error
   * cells are refused by the expressions that read them.
   */
  private void checkErrors(FileColumn file) {
    if (file.isAmong(measured)) {
      refuseErrors(file, Optional.empty());
    }
    double[] values = file.isAmong(eventInputs) ? file.column().values() : new double[0];
    int[] rows = Rows.where(values.length, row -> SpreadsheetErrors.isNotAvailable(values[row]));
    if (rows.length > 0) {
      findings.warning(
          file.place(rows[0]),
          "The spreadsheet's error %s is read as an empty cell, which here may count as no event (cells like this: %d)."
              .formatted(SpreadsheetErrors.NOT_AVAILABLE, rows.length),
          "Correct the look-up in the spreadsheet. If empty is what it means, give missing: [\"#N/A\"].");
    }
  }

  private static void refuseErrors(FileColumn file, Optional<String> remedy) {
    Optional<Doubt> error = Doubt.ofErrorCell(file.column());
    if (error.isPresent()) {
      Doubt doubt = error.get();
      throw new InputException(
          file.place(doubt.row()), doubt.what(), remedy.orElse(doubt.remedy()));
    }
  }
}
