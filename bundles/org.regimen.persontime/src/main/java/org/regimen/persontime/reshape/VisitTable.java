package org.regimen.persontime.reshape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;

/**
 * A table of visits, each of whose rows has values measured at one time.
 *
 * @param times the time of each row of the table
 */
public record VisitTable(FurtherTable source, double[] times) {
  /** Reads a table's times. A row may lack its time only if it holds nothing. */
  public static VisitTable of(FurtherTable source, Column time) {
    Optional<Doubt> doubt = Doubt.of(time);
    if (time.isText()) {
      int row =
          doubt
              .map(Doubt::row)
              .orElseGet(() -> Rows.where(time.size(), r -> !time.text(r).isEmpty())[0]);
      throw new InputException(
          source.place(row) + ", column " + time.name(),
          doubt.map(Doubt::what).orElse("'" + time.text(row) + "' is not a time."),
          doubt.map(Doubt::remedy).orElse("Give numbers, or dates with data.date_origin."));
    }
    List<Column> columns = source.columns();
    int[] untimed =
        Rows.where(
            time.size(),
            row ->
                !Double.isFinite(time.values()[row])
                    && columns.stream().anyMatch(column -> !Double.isNaN(column.values()[row])));
    if (untimed.length > 0) {
      throw new InputException(
          source.place(untimed[0]) + ", column " + time.name(),
          "The time of the visit is missing in "
              + TableColumns.describeRows(source.table(), untimed)
              + ".",
          "Fill it in, or remove those rows.");
    }
    return new VisitTable(source, time.values());
  }

  /** The visits of a panel's subjects. */
  SortedRecords of(Panel panel) {
    int[] subjects =
        source.subjectsAmong(IntStream.range(0, panel.subjects()).mapToObj(panel::id).toList());
    Arrays.setAll(subjects, row -> Double.isFinite(times[row]) ? subjects[row] : TableColumns.NONE);
    return SortedRecords.of(subjects, panel.subjects(), times);
  }

  /**
   * Reports rows of the same subject and time that disagree, since they are one visit. It is an
   * error if the study reads the column, and a note otherwise.
   */
  void requireAgreement(SortedRecords records, Set<String> read, Findings findings) {
    for (Column column : source.columns()) {
      int[] earlier = disagreements(records, column.values());
      int[] rows = Rows.where(earlier.length, row -> earlier[row] != TableColumns.NONE);
      if (rows.length > 0) {
        int row = rows[0];
        boolean matters = read.contains(column.name());
        findings.add(
            new Finding(
                matters ? Finding.Severity.ERROR : Finding.Severity.NOTE,
                source.place(row) + ", column " + source.written().get(column.name()),
                "The visit at time %s is repeated from line %d, with '%s' here and '%s' there: %s in all."
                    .formatted(
                        Numbers.format(times[row]),
                        source.table().line(earlier[row]),
                        column.text(row),
                        column.text(earlier[row]),
                        TableColumns.describeRows(source.table(), rows)),
                matters
                    ? "Keep one value for each subject and time."
                    : "No model reads the column. The prepared rows show the later line."));
      }
    }
  }

  /** For each row, an earlier one of the same subject and time that has another value. */
  private int[] disagreements(SortedRecords records, double[] values) {
    int[] earlier = new int[values.length];
    Arrays.fill(earlier, TableColumns.NONE);
    for (int subject = 0; subject < records.subjects(); subject++) {
      int known = TableColumns.NONE;
      for (int record = records.first(subject); record < records.end(subject); record++) {
        int row = records.rows()[record];
        if (!Double.isNaN(values[row])) {
          if (known != TableColumns.NONE
              && values[known] != values[row]
              && TimeRounding.areSame(times[known], times[row])) {
            earlier[row] = known;
          }
          known = row;
        }
      }
    }
    return earlier;
  }

  /** Reports how many visits come too late to affect a row, and how many subjects have no visit. */
  void reportCounts(SortedRecords records, SplitIntervals cuts, Findings findings) {
    int late = 0;
    int unseen = 0;
    for (int subject = 0; subject < records.subjects(); subject++) {
      double last = cuts.start()[cuts.end(subject) - 1];
      late +=
          (int)
              records
                  .of(subject)
                  .filter(record -> TimeRounding.isBefore(last, records.times()[record]))
                  .count();
      unseen += records.first(subject) == records.end(subject) ? 1 : 0;
    }
    findings.note(
        source.keys().origin(),
        "%s has %d visits of the subjects who are followed. %d come after the start of the subject's last row, and give no value; %d subjects have none."
            .formatted(source.table().source(), records.rows().length, late, unseen),
        "");
  }
}
