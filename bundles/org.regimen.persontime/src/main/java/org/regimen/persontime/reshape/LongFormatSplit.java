package org.regimen.persontime.reshape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.EmptyOptions;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Splits a data file that has one row per visit into a table of subjects and a table of visits. */
public record LongFormatSplit(UncheckedCohort people, VisitTable visits) {
  /**
   * Splits the table. A column belongs to the subjects if it gives the id, an onset or the times
   * and events of follow-up, or if it is constant over every subject's visits.
   *
   * @param measured columns that belong to visits, whatever their values
   */
  public static LongFormatSplit of(
      UncheckedCohort unchecked, Set<String> measured, Findings findings) {
    Options data = unchecked.data();
    Panel panel = unchecked.unsorted();
    Column ids = unchecked.ids();
    Column time = column(unchecked, panel, data.get(PersonTimeKeys.VISIT_TIME));
    SortedRecords records = sorted(ids, time);
    Optional<Column> entry =
        data.find(DataKeys.START)
            .map(name -> column(unchecked, panel, name))
            .filter(start -> firstVaryingRow(records, start.values()).isPresent());
    Set<String> personal =
        (entry.isPresent() ? unchecked.without(DataKeys.START) : unchecked).inputsOfFollowUp();
    personal.addAll(unchecked.inputsOfColumn(DataKeys.ID));
    personal.addAll(unchecked.inputs(data.get(PersonTimeKeys.ONSETS).values()));
    List<Column> ofPeople = new ArrayList<>();
    Map<String, String> ofVisits = new LinkedHashMap<>();
    boolean repeated = records.rows().length > records.subjects();
    for (Column column : unchecked.table().columns()) {
      if (personal.contains(column.name())
          || (!measured.contains(column.name())
              && repeated
              && firstVaryingRow(records, column.values()).isEmpty())) {
        ofPeople.add(column);
      } else {
        ofVisits.put(column.name(), column.name());
      }
    }
    Options keys = new EmptyOptions(data.origin(PersonTimeKeys.VISIT_TIME));
    FurtherTable source = new FurtherTable("", keys, unchecked.table(), ids, ofVisits);
    VisitTable visits = VisitTable.of(source, time);
    checkFollowUp(unchecked, records, source, findings);
    checkEvents(unchecked, records, source, findings);
    int[] lasts = rowsAt(records, subject -> records.end(subject) - 1);
    UncheckedCohort people =
        new UncheckedCohort(TableColumns.withColumns(unchecked.table(), ofPeople), data)
            .select(lasts);
    if (entry.isPresent()) {
      String name = unchecked.unusedName("entry");
      int[] firsts = rowsAt(records, records::first);
      people =
          people
              .with(TableColumns.renamed(entry.get().select(firsts), name))
              .with(DataKeys.START, name);
    }
    return new LongFormatSplit(people, visits);
  }

  /** For each subject, the table's row at a position among the sorted records. */
  private static int[] rowsAt(SortedRecords records, IntUnaryOperator position) {
    return IntStream.range(0, records.subjects())
        .map(position)
        .map(at -> records.rows()[at])
        .toArray();
  }

  /**
   * Sorts the visits. A row with no time comes first, so that it is a subject's last only if there
   * is no other.
   */
  private static SortedRecords sorted(Column ids, Column time) {
    return SortedRecords.of(
        Arrays.stream(ids.values()).mapToInt(code -> (int) code).toArray(),
        ids.levels().size(),
        Arrays.stream(time.values())
            .map(t -> Double.isNaN(t) ? Double.NEGATIVE_INFINITY : t)
            .toArray());
  }

  private static Column column(UncheckedCohort unchecked, Panel panel, String name) {
    return unchecked
        .table()
        .column(name)
        .orElseGet(
            () -> {
              Quantity quantity = panel.compile(Expression.column(name, unchecked.data().origin()));
              CountingProcessRows.requireNoHistory(quantity);
              return Column.ofCodes(name, panel.values(quantity), quantity.levels());
            });
  }

  /** The first row whose value is not that of its subject's last visit. */
  private static OptionalInt firstVaryingRow(SortedRecords records, double[] values) {
    return firstContradiction(
        records, (row, last) -> Double.compare(values[row], values[last]) != 0);
  }

  private interface Contradiction {
    boolean test(int row, int last);
  }

  private static OptionalInt firstContradiction(
      SortedRecords records, Contradiction contradiction) {
    for (int subject = 0; subject < records.subjects(); subject++) {
      int last = records.rows()[records.end(subject) - 1];
      for (int record = records.first(subject); record < records.end(subject); record++) {
        if (contradiction.test(records.rows()[record], last)) {
          return OptionalInt.of(records.rows()[record]);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** Reports an earlier visit that contradicts the last one, from which follow-up is read. */
  private static void checkFollowUp(
      UncheckedCohort unchecked, SortedRecords records, FurtherTable source, Findings findings) {
    Options data = unchecked.data();
    Set<String> fixed = unchecked.inputs(data.get(DataKeys.TREATMENT));
    fixed.removeAll(source.written().keySet());
    fixed.addAll(unchecked.inputs(data.get(PersonTimeKeys.ONSETS).values()));
    fixed.addAll(unchecked.inputsOf(List.of(DataKeys.PLANNED_END)));
    if (Collections.disjoint(
        unchecked.inputsOfColumn(DataKeys.STOP),
        unchecked.inputsOfColumn(PersonTimeKeys.VISIT_TIME))) {
      fixed.addAll(unchecked.inputsOfColumn(DataKeys.STOP));
    }
    for (Column column :
        unchecked.table().columns().stream().filter(c -> fixed.contains(c.name())).toList()) {
      double[] values = column.values();
      firstContradiction(
              records, (row, last) -> !Double.isNaN(values[row]) && values[row] != values[last])
          .ifPresent(
              row ->
                  findings.error(
                      source.place(row) + ", column " + column.name(),
                      "'" + column.text(row) + "' is not the value at the subject's last visit.",
                      "Give a subject one value, at every visit or at the last alone."));
    }
  }

  private static void checkEvents(
      UncheckedCohort unchecked, SortedRecords records, FurtherTable source, Findings findings) {
    Options data = unchecked.data();
    Panel panel = unchecked.unsorted();
    double[] stop = column(unchecked, panel, data.get(DataKeys.STOP)).values();
    boolean event = data.get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
    for (Option<Expression> key : DataKeys.EVENTS) {
      if (data.isGiven(key) && (event || !key.equals(DataKeys.OUTCOME))) {
        Quantity role = panel.compile(data.get(key)).requireNumbers();
        CountingProcessRows.requireNoHistory(role);
        double[] values = panel.values(role);
        firstContradiction(
                records,
                (row, last) -> values[row] == 1 && (values[last] != 1 || stop[row] < stop[last]))
            .ifPresent(
                row ->
                    findings.error(
                        source.place(row) + ", column " + data.get(key),
                        "Follow-up ends at this visit, but the subject's last visit has it end later or otherwise.",
                        "Regimen follows a subject to the first event; recurrent ones are not supported. End follow-up there, and remove the visits after it."));
        warnOfEarlierEvents(data.get(key), values, records, source, findings);
      }
    }
  }

  /**
   * Warns of an event column that changes before the subject's last visit. The change suggests that
   * the event came then, but it is counted at the end of follow-up.
   */
  private static void warnOfEarlierEvents(
      Expression role,
      double[] values,
      SortedRecords records,
      FurtherTable source,
      Findings findings) {
    int[] rows = records.rows();
    IntStream.range(0, records.subjects())
        .flatMap(subject -> IntStream.range(records.first(subject) + 1, records.end(subject)))
        .filter(record -> values[rows[record]] != values[rows[record - 1]])
        .filter(record -> values[rows[record]] + values[rows[record - 1]] == 1)
        .filter(record -> Arrays.binarySearch(records.firsts(), record + 1) < 0)
        .findFirst()
        .ifPresent(
            record ->
                findings.warning(
                    source.place(rows[record]) + ", column " + role,
                    "The value changes before the subject's last visit, but the event is put at the end of follow-up.",
                    "If it came at the first visit that shows it, end follow-up there, and remove the visits after it."));
  }
}
