package org.regimen.persontime;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.persontime.check.CategoryCodes;
import org.regimen.persontime.check.EmptyOutcomeRule;
import org.regimen.persontime.check.FollowUpRows;
import org.regimen.persontime.check.RowChecks;
import org.regimen.persontime.check.RowEvents;
import org.regimen.persontime.check.TimeChecks;
import org.regimen.persontime.check.TreatmentColumn;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.OutcomeColumns;
import org.regimen.persontime.table.OverriddenOptions;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** A cohort that has passed the checks of a study's data section. */
public final class CheckedCohort implements Cohort {

  /**
   * An internal flag, which no study can set: an empty outcome means that its whole row was
   * unobserved.
   */
  private static final Option<Boolean> WHOLE_ROWS_UNSEEN = Option.flag("", "");

  private final Options data;
  private final Map<String, TreatmentPattern> patterns;
  private final FollowUpRows given;
  private final EmptyOutcomeRule emptyOutcomes;
  private final OptionalDouble interval;
  private final CountingProcessRows intervals;
  private final RowEvents events;
  private final Set<String> startColumns;
  private @Nullable Cohort periods;
  private @Nullable Set<String> outcomeColumns;

  /**
   * A cohort of checked rows.
   *
   * @param given the rows before any is shortened for an empty outcome; periods are split from
   *     these
   * @param interval the length of a period; empty if the periods are the rows themselves
   */
  private CheckedCohort(
      Options data,
      Map<String, TreatmentPattern> patterns,
      FollowUpRows given,
      EmptyOutcomeRule emptyOutcomes,
      OptionalDouble interval) {
    this.data = data;
    this.patterns = patterns;
    this.given = given;
    this.emptyOutcomes = emptyOutcomes;
    this.interval = interval;
    FollowUpRows seen = emptyOutcomes.shorten(given);
    intervals = seen.intervals();
    events = seen.events();
    // With one row per subject, the start is the time of entry, an ordinary baseline covariate.
    Optional<String> start =
        data.find(DataKeys.START).filter(name -> !isSplitAtInterval(given, data));
    startColumns =
        Stream.of(Optional.of(Expression.TIME), data.find(DataKeys.TIME), start)
            .flatMap(Optional::stream)
            .collect(
                Collectors.collectingAndThen(Collectors.toSet(), Collections::unmodifiableSet));
  }

  /** Checks sorted rows, all of whose names are known to exist. Every fault is reported. */
  static CheckedCohort of(CountingProcessRows intervals, Options data, Findings findings) {
    data.get(DataKeys.DERIVE)
        .keySet()
        .forEach(
            name ->
                findings.attempt(
                    () -> intervals.panel().compile(Expression.column(name, data.origin()))));
    RowChecks checks = new RowChecks(intervals, findings);
    checks.checkIntervals(data);
    List<Optional<TreatmentColumn>> treatments =
        data.get(DataKeys.TREATMENT).stream()
            .map(
                name ->
                    findings.attempt(
                        () -> TreatmentColumn.of(name, intervals.panel(), data, findings)))
            .toList();
    RowEvents events = RowEvents.of(intervals, data, checks, findings);
    Panel panel =
        findings.require(checks.passed() ? Optional.of(intervals.panel()) : Optional.empty());
    Map<String, TreatmentPattern> patterns = new HashMap<>();
    for (TreatmentColumn treatment : treatments.stream().map(findings::require).toList()) {
      panel = panel.with(treatment.column());
      patterns.put(treatment.column().name(), treatment.pattern());
    }
    TimeChecks.check(intervals, data, findings);
    FollowUpRows rows =
        new FollowUpRows(
            new CountingProcessRows(panel, intervals.start(), intervals.stop()),
            events,
            data.get(DataKeys.OUTCOME_TYPE) == OutcomeType.EVENT);
    return of(rows, data, patterns, findings)
        .requireOutcomes(data.origin(DataKeys.OUTCOME), "Check the outcome and data.eligible.");
  }

  private static CheckedCohort of(
      FollowUpRows rows, Options data, Map<String, TreatmentPattern> patterns, Findings findings) {
    EmptyOutcomeRule rule =
        PersonTimeKeys.cutsRows(data)
            ? EmptyOutcomeRule.afterCutting(rows.intervals(), data)
            : EmptyOutcomeRule.of(rows.intervals(), rows.events(), data);
    rule.report(rows, findings);
    if (isSplitAtInterval(rows, data)) {
      return new CheckedCohort(
          data, patterns, rows, rule, OptionalDouble.of(data.get(DataKeys.INTERVAL)));
    }
    if (data.isGiven(DataKeys.INTERVAL)) {
      throw new InputException(
          data.origin(DataKeys.INTERVAL),
          "interval splits one row for each subject, and some subjects have several.",
          "Give the length of a row as grid.");
    }
    if (rule.width().isPresent()
        && rows.intervals().isOnGrid()
        && !rows.intervals().hasRowPerSubject()) {
      // The periods must stay on their grid, so the weights of a time-varying treatment still omit
      // each whole row whose outcome is empty.
      if (data.isGiven(DataKeys.CENSORING)
          && patterns.values().stream().anyMatch(pattern -> pattern != TreatmentPattern.BASELINE)) {
        EmptyOutcomeRule.OMIT_LAST_ROW.warnOfOmission(rows.intervals(), rows.events(), findings);
      }
      return new CheckedCohort(data, patterns, rows, rule, OptionalDouble.empty());
    }
    boolean wholeRowsUnseen = rule.width().isEmpty() && rows.hasEmptyOutcomes();
    return new CheckedCohort(
        wholeRowsUnseen ? OverriddenOptions.with(data, WHOLE_ROWS_UNSEEN, true) : data,
        patterns,
        rule.width().isPresent() ? rule.separate(rows).withTimeColumns(data) : rows,
        EmptyOutcomeRule.OMIT_LAST_ROW,
        OptionalDouble.empty());
  }

  /**
   * Whether the data have one row per subject that is to be split into periods of {@code interval}.
   * If the study gives a start and no interval, rows are left whole when they all cover the same
   * time or the outcome is a final one.
   */
  private static boolean isSplitAtInterval(FollowUpRows rows, Options data) {
    return rows.intervals().hasRowPerSubject()
        && !data.isGiven(DataKeys.TIME)
        && !PersonTimeKeys.cutsRows(data)
        && (!data.isGiven(DataKeys.START)
            || data.isGiven(DataKeys.INTERVAL)
            || (rows.outcomeIsEvent() && !rows.intervals().isOneInterval()));
  }

  private CheckedCohort requireOutcomes(String origin, String remedy) {
    if (outcomeType() == OutcomeType.EVENT
        && Arrays.stream(outcome()).noneMatch(value -> value == 1)) {
      throw new InputException(
          origin,
          "There are no events: the outcome '%s' is never 1 in %s."
              .formatted(data.get(DataKeys.OUTCOME), panel().table().source()),
          remedy);
    }
    return this;
  }

  /**
   * This cohort with follow-up ended at a time. A row that spans that time is shortened, and loses
   * its events.
   */
  public CheckedCohort cut(double at, String origin, Findings findings) {
    double time = matchStopTime(at);
    int[] rows = rows(row -> start()[row] < time);
    if (rows.length == 0) {
      throw new InputException(origin, "cut_at leaves no follow-up.", "Give a time after entry.");
    }
    CheckedCohort cut =
        new CheckedCohort(data, patterns, given.endedAt(time), emptyOutcomes, interval);
    CountingProcessRows kept = cut.intervals;
    findings.note(
        origin,
        "Follow-up is cut at %s, which leaves %d of %d subjects and %d of %d rows."
            .formatted(
                Numbers.format(time),
                kept.panel().subjects(),
                panel().subjects(),
                rows.length,
                stop().length),
        "");
    if (outcomeType() != OutcomeType.EVENT && rows.length < stop().length) {
      findings.warning(
          origin,
          "The final outcome is now read from the rows that end at cut_at.",
          "That is right only if the column holds each row's own measurement, not the last one repeated.");
    }
    if (data.isGiven(DataKeys.TIME) && Arrays.stream(rows).anyMatch(row -> stop()[row] > time)) {
      findings.warning(
          origin,
          "cut_at lies inside a period, so the last rows lose their events and look safer than they were.",
          "Cut at the end of a period.");
    }
    cut.requireOutcomes(origin, "Cut later.");
    treatments()
        .forEach(name -> TreatmentColumn.requireContrast(name, kept.panel(), origin, "Cut later."));
    return cut;
  }

  /** The stop time that equals the given time up to rounding, or else the given time. */
  public double matchStopTime(double time) {
    return TimeRounding.match(time, stop());
  }

  /** This cohort, with the columns marked whose numbers may be codes for categories. */
  public CheckedCohort withCodes(List<Expression> study) {
    Panel marked = panel().withCodes(CategoryCodes.of(this, study));
    return new CheckedCohort(data, patterns, given.withPanel(marked), emptyOutcomes, interval);
  }

  /** This cohort, with its periods defined by splitting the rows at every multiple of a width. */
  public CheckedCohort withPeriods(double width) {
    return new CheckedCohort(data, patterns, given, emptyOutcomes, OptionalDouble.of(width));
  }

  /** The length of the interval that an empty outcome omits, if it is shorter than a period. */
  public OptionalDouble shorterLastInterval() {
    return emptyOutcomes.width().stream()
        .filter(width -> width < interval.orElse(Double.POSITIVE_INFINITY))
        .findFirst();
  }

  /**
   * Whether the periods may not be chosen freely, because the study's keys set them or because an
   * empty outcome stands for a whole row.
   */
  public boolean hasFixedPeriods() {
    return interval.isPresent()
        || data.isGiven(WHOLE_ROWS_UNSEEN)
        || data.isGiven(DataKeys.TIME)
        || data.isGiven(PersonTimeKeys.GRID);
  }

  /** The key by which the study would set the length of periods. */
  public String periodKey() {
    return "data."
        + (isSplitAtInterval(given, data) ? DataKeys.INTERVAL : PersonTimeKeys.GRID).key();
  }

  @Override
  public synchronized Cohort periods() {
    if (periods == null) {
      periods = interval.isPresent() ? split(interval.getAsDouble()) : unshortened();
    }
    return periods;
  }

  private Cohort unshortened() {
    return emptyOutcomes.width().isEmpty()
        ? this
        : new CheckedCohort(data, patterns, given, EmptyOutcomeRule.OMIT_LAST_ROW, interval);
  }

  @Override
  public Cohort subset(int[] subjects) {
    int[] rows = rows(row -> Arrays.binarySearch(subjects, panel().subjectOf(row)) >= 0);
    return new CheckedCohort(data, patterns, given.select(rows), emptyOutcomes, interval);
  }

  /**
   * Splits the rows into periods. With one row per subject, the start and stop columns keep the
   * subject's entry and exit; otherwise they take the times of the new rows.
   */
  private Cohort split(double width) {
    FollowUpRows rows =
        given.splitEvery(
            width, data.origin(DataKeys.INTERVAL), "Give a longer " + periodKey() + ".");
    boolean personal = isSplitAtInterval(given, data);
    return new CheckedCohort(
        personal ? OverriddenOptions.without(data, DataKeys.START) : data,
        patterns,
        personal ? rows : rows.withTimeColumns(data),
        EmptyOutcomeRule.OMIT_LAST_ROW,
        OptionalDouble.empty());
  }

  @Override
  public Panel panel() {
    return intervals.panel();
  }

  @Override
  public double[] start() {
    return intervals.start();
  }

  @Override
  public double[] stop() {
    return intervals.stop();
  }

  @Override
  public double[] outcome() {
    return events.outcome();
  }

  @Override
  public double[] competing() {
    return events.competing();
  }

  @Override
  public double[] censoring() {
    return events.censoring();
  }

  @Override
  public double[] plannedEnd() {
    return events.plannedEnd();
  }

  @Override
  public boolean hasCompeting() {
    return data.isGiven(DataKeys.COMPETING);
  }

  @Override
  public boolean hasCensoring() {
    return data.isGiven(DataKeys.CENSORING);
  }

  @Override
  public OutcomeType outcomeType() {
    return data.get(DataKeys.OUTCOME_TYPE);
  }

  @Override
  public List<String> treatments() {
    return data.get(DataKeys.TREATMENT);
  }

  @Override
  public TreatmentPattern pattern(String treatment) {
    return requireNonNull(patterns.get(treatment), treatment);
  }

  @Override
  public Set<String> startColumns() {
    return startColumns;
  }

  @Override
  public Optional<String> stopColumn() {
    return data.find(DataKeys.STOP).filter(name -> !hasRowPerSubject());
  }

  @Override
  public synchronized Set<String> outcomeColumns() {
    if (outcomeColumns == null) {
      outcomeColumns = OutcomeColumns.of(this, data);
    }
    return outcomeColumns;
  }

  @Override
  public boolean hasRowPerSubject() {
    return !data.isGiven(DataKeys.TIME) && !data.isGiven(DataKeys.START);
  }
}
