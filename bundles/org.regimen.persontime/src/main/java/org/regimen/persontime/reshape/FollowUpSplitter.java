package org.regimen.persontime.reshape;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.persontime.check.EmptyOutcomeRule;
import org.regimen.persontime.check.RowEvents;
import org.regimen.persontime.check.TreatmentChanges;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Decides where each subject's follow-up is cut, and when the subject is lost. */
record FollowUpSplitter(
    Options data,
    CountingProcessRows whole,
    RowEvents events,
    EmptyOutcomeRule emptyOutcomes,
    TimeVaryingCovariates covariates,
    Collection<SortedRecords> visits) {
  SplitIntervals cut(Findings findings) {
    data.find(PersonTimeKeys.GRID).ifPresent(this::requireCapacity);
    List<TimeVaryingColumn> contacts =
        data.get(PersonTimeKeys.LOST_WITHOUT).stream()
            .map(name -> covariates.named(name, PersonTimeKeys.LOST_WITHOUT))
            .toList();

    SplitIntervals cuts =
        SplitIntervals.of(whole, subject -> points(subject, contacts), lossHasRow());
    findings.note(
        data.origin(PersonTimeKeys.GRID),
        "The follow-up of %d subjects is made into %d rows%s."
            .formatted(
                cuts.subjects(),
                cuts.size(),
                data.find(PersonTimeKeys.GRID)
                    .map(grid -> ", cut at every " + Numbers.format(grid))
                    .orElse("")),
        "");
    data.find(PersonTimeKeys.LOST_AFTER).ifPresent(gap -> noteLost(gap, cuts, findings));
    if (data.isGiven(PersonTimeKeys.GRID)) {
      if (isEvent() && emptyOutcomes.width().isEmpty()) {
        emptyOutcomes.warnOfOmission(whole, events, findings);
      }
      data.get(DataKeys.TREATMENT)
          .forEach(name -> changesOf(name).report(name, whole, data, findings));
    }
    covariates.onsets().forEach((name, onset) -> warnOfOnsetsAtOutcomes(name, onset, findings));
    return cuts;
  }

  private TreatmentChanges changesOf(String treatment) {
    List<TimeVaryingColumn> inputs = covariates.inputsOf(treatment);
    return TreatmentChanges.of(
        whole,
        events.outcome(),
        subject ->
            inputs.stream().flatMapToDouble(one -> one.changesOf(subject)).sorted().distinct());
  }

  /**
   * Warns of onsets at exactly the time of the outcome. As in R's tmerge, such an onset affects no
   * row, although it may have come first on that day.
   */
  private void warnOfOnsetsAtOutcomes(String name, TimeVaryingColumn onset, Findings findings) {
    int[] rows =
        IntStream.range(0, whole.panel().subjects())
            .filter(
                s ->
                    onset
                        .knownAt(s)
                        .anyMatch(t -> TimeRounding.areSame(t, whole.stop()[lastRow(s)])))
            .map(this::lastRow)
            .filter(row -> isEvent() && events.outcome()[row] == 1)
            .toArray();
    if (rows.length > 0) {
      findings.warning(
          whole.panel().place(rows[0], onset.name()),
          "The onset of '%s' is at the very time of the outcome for %d of the subjects. Those outcomes count as coming before it."
              .formatted(name, rows.length),
          "If the onset came first, give it a slightly earlier time, such as half a day.");
    }
  }

  /**
   * Whether the data file marks loss to follow-up in a row with an empty outcome. New losses are
   * marked in the same way, so that one timing of censoring fits all rows.
   */
  boolean lossHasRow() {
    return isEvent()
        && whole.rows(row -> events.censoring()[row] == 1 && Double.isNaN(events.outcome()[row]))
                .length
            > 0;
  }

  private boolean isEvent() {
    return data.get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
  }

  private void requireCapacity(double grid) {
    String origin = data.origin(PersonTimeKeys.GRID);
    String remedy = "Give a longer grid; it is in the data's own unit of time.";
    double rows = whole.panel().subjects();
    for (int row = 0; row < whole.stop().length; row++) {
      rows += (whole.stop()[row] - whole.start()[row]) / grid;
    }
    TableColumns.requireCapacity(Math.ceil(rows), covariates.size(), origin, remedy);
    double furthest = Math.max(-Range.of(whole.start()).least(), Range.of(whole.stop()).greatest());
    if (furthest / grid > 1e8) {
      throw new InputException(
          origin,
          "The grid is too fine to tell apart times as large as " + Numbers.format(furthest) + ".",
          remedy);
    }
  }

  private int lastRow(int subject) {
    return whole.panel().firstRow(subject + 1) - 1;
  }

  private SplitIntervals.CutPoints points(int subject, List<TimeVaryingColumn> contacts) {
    int first = whole.panel().firstRow(subject);
    int last = lastRow(subject);
    double entry = whole.start()[first];
    double lostAt =
        data.find(PersonTimeKeys.LOST_AFTER)
            .map(
                gap ->
                    lostAt(
                        entry,
                        gap,
                        contacts.isEmpty()
                            ? visitsOf(subject)
                            : contacts.stream().flatMapToDouble(c -> c.knownAt(subject))))
            .orElse(Double.POSITIVE_INFINITY);
    double unseenFrom =
        isEvent() ? emptyOutcomes.unseenFrom(whole, events, last) : Double.POSITIVE_INFINITY;
    DoubleStream times = Arrays.stream(whole.start(), first, last + 1);
    if (data.isGiven(PersonTimeKeys.GRID)) {
      double grid = data.get(PersonTimeKeys.GRID);
      times =
          IntStream.rangeClosed(
                  (int) Math.floor(entry / grid), (int) Math.ceil(whole.stop()[last] / grid))
              .mapToDouble(k -> TimeRounding.roundToDecimal(k * grid));
    } else if (!data.isGiven(DataKeys.TIME)) {
      times =
          Stream.of(times, visitsOf(subject), covariates.onsetsOf(subject), DoubleStream.of(lostAt))
              .flatMapToDouble(part -> part);
    }
    return new SplitIntervals.CutPoints(times, unseenFrom, lostAt);
  }

  private DoubleStream visitsOf(int subject) {
    return visits.stream()
        .flatMapToDouble(
            records ->
                Arrays.stream(records.times(), records.first(subject), records.end(subject)));
  }

  /**
   * The time at which a subject has first gone longer than the gap without a visit. Entry counts as
   * a visit, and a visit exactly at the limit is in time.
   */
  private static double lostAt(double entry, double gap, DoubleStream contacts) {
    double last = entry;
    for (double time : contacts.sorted().toArray()) {
      if (TimeRounding.isBefore(last + gap, time)) {
        break;
      }
      last = Math.max(last, time);
    }
    return TimeRounding.roundToDecimal(last + gap);
  }

  private void noteLost(double gap, SplitIntervals cuts, Findings findings) {
    long later =
        cuts.lost().stream().filter(subject -> events.outcome()[lastRow(subject)] == 1).count();
    boolean most = 2 * cuts.lost().cardinality() > cuts.subjects();
    findings.add(
        new Finding(
            most ? Finding.Severity.WARNING : Finding.Severity.NOTE,
            data.origin(PersonTimeKeys.LOST_AFTER),
            "%d of %d subjects are censored after a time of %s without a visit.%s"
                .formatted(
                    cuts.lost().cardinality(),
                    cuts.subjects(),
                    Numbers.format(gap),
                    isEvent()
                        ? " The outcomes that " + later + " of them had later are not counted."
                        : ""),
            most
                ? "That is most of the cohort. Check that lost_after is in the unit of data.stop."
                : ""));
  }
}
