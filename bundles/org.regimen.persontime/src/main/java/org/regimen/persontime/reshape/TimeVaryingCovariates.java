package org.regimen.persontime.reshape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * Holds the columns that may change during follow-up, and computes their value in each prepared
 * row.
 */
final class TimeVaryingCovariates {
  private final UncheckedCohort unchecked;
  private final Options data;
  private final Map<String, TimeVaryingColumn> series = new LinkedHashMap<>();
  private final Map<String, TimeVaryingColumn> onsets = new LinkedHashMap<>();

  /**
   * Collects the columns of the data file, of the visits and of the onsets.
   *
   * @param unchecked the data file's rows, in the order of the timeline
   */
  TimeVaryingCovariates(
      UncheckedCohort unchecked, CountingProcessRows whole, Map<VisitTable, SortedRecords> visits) {
    this.unchecked = unchecked;
    data = unchecked.data();
    SortedRecords rows = SortedRecords.of(whole);
    for (Column column : whole.panel().table().columns()) {
      series.put(column.name(), new TimeVaryingColumn(column, rows, whole.start(), true));
    }
    visits.forEach(
        (table, records) ->
            table
                .source()
                .columns()
                .forEach(
                    column ->
                        series.put(
                            column.name(),
                            new TimeVaryingColumn(column, records, table.times(), false))));
    data.get(PersonTimeKeys.ONSETS)
        .forEach((name, time) -> onsets.put(name, onset(time, whole.panel())));
  }

  /** Reads a column of onset times as one record per subject, whose value is its own time. */
  private TimeVaryingColumn onset(String name, Panel panel) {
    Expression column = Expression.column(name, data.origin(PersonTimeKeys.ONSETS));
    if (!unchecked.inputs(List.of(name)).stream().allMatch(unchecked::has)) {
      throw column.fault(
          "The onset's time '" + name + "' is not in the data file.",
          "Put it there, or in a table under join.");
    }
    double[] values = panel.values(panel.compile(column).requireNumbers());
    double[] times = Rows.filled(panel.subjects(), Double.NaN);
    for (int row = 0; row < values.length; row++) {
      int subject = panel.subjectOf(row);
      if (!Double.isNaN(values[row])
          && !Double.isNaN(times[subject])
          && values[row] != times[subject]) {
        throw new InputException(
            panel.place(row, name),
            "The time of an onset is not that of the subject's earlier rows.",
            "Give each subject one value.");
      }
      times[subject] = Double.isNaN(values[row]) ? times[subject] : values[row];
    }
    int[] subjects =
        IntStream.range(0, times.length)
            .map(s -> Double.isNaN(times[s]) ? TableColumns.NONE : s)
            .toArray();
    return new TimeVaryingColumn(
        Column.ofNumbers(name, times),
        SortedRecords.of(subjects, times.length, times),
        times,
        true);
  }

  int size() {
    return series.size() + onsets.size();
  }

  DoubleStream onsetsOf(int subject) {
    return onsets.values().stream().flatMapToDouble(onset -> onset.knownAt(subject));
  }

  /** The column that a study key names. It must come from a file, and not be derived. */
  TimeVaryingColumn named(String name, Option<?> key) {
    TimeVaryingColumn found = series.get(name);
    if (found == null) {
      throw new InputException(
          data.origin(key),
          key.key() + " needs columns of the files, and '" + name + "' is made later.",
          "Name the columns that it is made from.");
    }
    return found;
  }

  /** Computes every column for the prepared rows, except those that the caller makes itself. */
  List<Column> fill(SplitIntervals cuts, Set<String> skipped, Findings findings) {
    List<String> carried = data.get(PersonTimeKeys.CARRY_FORWARD);
    carried.forEach(name -> named(name, PersonTimeKeys.CARRY_FORWARD));
    Set<String> treatment = unchecked.inputs(data.get(DataKeys.TREATMENT));
    double[] beforeTreatment = beforeTreatment(cuts, treatment, findings);
    // Without a grid, the data file's own columns keep the timing that the user gave them.
    Predicate<String> asWritten = name -> unchecked.has(name) && !data.isGiven(PersonTimeKeys.GRID);
    Function<String, double[]> asOf =
        name -> treatment.contains(name) || asWritten.test(name) ? cuts.start() : beforeTreatment;
    Function<TimeVaryingColumn, TimeVaryingColumn.FilledColumn> fill =
        one ->
            one.fill(
                cuts,
                asOf.apply(one.name()),
                carried.contains(one.name()) ? carryLimit() : OptionalDouble.empty());
    Map<String, Column> columns = new LinkedHashMap<>();
    List<String> counts = new ArrayList<>();
    for (TimeVaryingColumn one :
        series.values().stream().filter(s -> !skipped.contains(s.name())).toList()) {
      TimeVaryingColumn.FilledColumn filled = fill.apply(one);
      columns.put(one.name(), filled.column());
      if (carried.contains(one.name())) {
        counts.add(one.name() + " in " + filled.carried());
      }
    }
    onsets.forEach(
        (name, onset) -> {
          double[] times =
              treatment.contains(name) || treatment.contains(onset.name())
                  ? cuts.start()
                  : beforeTreatment;
          Column since = onset.fill(cuts, times, OptionalDouble.empty()).column();
          columns.put(name, indicator(name, cuts, row -> !Double.isNaN(since.values()[row])));
          columns.put(since.name(), since);
        });
    data.get(PersonTimeKeys.MEASURED)
        .forEach(
            (name, of) ->
                columns.put(
                    name,
                    indicator(
                        name,
                        cuts,
                        fill.apply(named(of, PersonTimeKeys.MEASURED)).measured()::get)));
    noteCarried(counts, cuts, findings);
    return List.copyOf(columns.values());
  }

  private void noteCarried(List<String> counts, SplitIntervals cuts, Findings findings) {
    if (!counts.isEmpty()) {
      findings.note(
          data.origin(PersonTimeKeys.CARRY_FORWARD),
          "Of %d rows, the last value is carried forward for %s."
              .formatted(cuts.size(), String.join(", ", counts)),
          "");
    }
  }

  private OptionalDouble carryLimit() {
    return OptionalDouble.of(
        data.find(PersonTimeKeys.CARRY_LIMIT).orElse(Double.POSITIVE_INFINITY));
  }

  private static Column indicator(String name, SplitIntervals cuts, IntPredicate holds) {
    return Column.ofNumbers(
        name,
        IntStream.range(0, cuts.size()).mapToDouble(row -> holds.test(row) ? 1 : 0).toArray());
  }

  /**
   * For each row, the latest time from which a covariate's value may be taken. A value measured
   * after treatment changed may be an effect of the change, and must not be taken for its cause
   * (Young 2011).
   */
  private double[] beforeTreatment(SplitIntervals cuts, Set<String> treatment, Findings findings) {
    double[] asOf = cuts.start().clone();
    if (data.get(PersonTimeKeys.COVARIATES_FIRST)) {
      seriesOf(treatment).forEach(changes -> changes.stopAtChanges(cuts, asOf));
      int moved =
          Rows.where(asOf.length, row -> TimeRounding.isBefore(asOf[row], cuts.start()[row]))
              .length;
      if (moved > 0) {
        findings.note(
            data.origin(PersonTimeKeys.COVARIATES_FIRST),
            "In %d rows treatment has changed since the row before. Their covariates are those known at the change; later values wait a row."
                .formatted(moved),
            "To take all values at the row's start, set data.covariates_first to false.");
      }
    }
    return asOf;
  }

  /** The columns from which a treatment is derived. */
  List<TimeVaryingColumn> inputsOf(String treatment) {
    return seriesOf(unchecked.inputs(List.of(treatment))).toList();
  }

  /** Each onset's times, by its name. */
  Map<String, TimeVaryingColumn> onsets() {
    return Collections.unmodifiableMap(onsets);
  }

  private Stream<TimeVaryingColumn> seriesOf(Set<String> names) {
    return names.stream()
        .flatMap(name -> Stream.concat(Stream.ofNullable(onsets.get(name)), ownOrOnset(name)));
  }

  private Stream<TimeVaryingColumn> ownOrOnset(String name) {
    return onsets.values().stream()
        .filter(onset -> onset.name().equals(name))
        .findFirst()
        .or(() -> Optional.ofNullable(series.get(name)))
        .stream();
  }
}
