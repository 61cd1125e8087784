package org.regimen.engine.cohort;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.engine.study.DataKeys;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;

/** A cohort that has passed the checks of a study's data section. */
public final class CheckedCohort implements Cohort {

  private final Options data;
  private final Map<String, TreatmentPattern> patterns;
  private final Timeline timeline;
  private final Events events;
  private final boolean splittable;
  private final Set<String> startColumns;
  private @Nullable Cohort periods;
  private @Nullable Set<String> outcomeColumns;

  private CheckedCohort(
      Options data,
      Map<String, TreatmentPattern> patterns,
      Timeline timeline,
      Events events,
      boolean splittable) {
    this.data = data;
    this.patterns = patterns;
    this.timeline = timeline;
    this.events = events;
    this.splittable = splittable;
    startColumns =
        Stream.of(Optional.of(Expression.TIME), data.find(DataKeys.TIME), data.find(DataKeys.START))
            .flatMap(Optional::stream)
            .collect(
                Collectors.collectingAndThen(Collectors.toSet(), Collections::unmodifiableSet));
  }

  /** Checks sorted rows, all of whose names are known to exist. Every fault is reported. */
  static CheckedCohort of(Timeline timeline, Options data, Findings findings) {
    data.get(DataKeys.DERIVE)
        .keySet()
        .forEach(
            name ->
                findings.attempt(
                    () -> timeline.panel().compile(Expression.column(name, data.origin()))));
    RowChecks checks = new RowChecks(timeline, findings);
    checks.intervals(data);
    List<Optional<Treatment>> treatments =
        data.get(DataKeys.TREATMENT).stream()
            .map(
                name ->
                    findings.attempt(() -> Treatment.of(name, timeline.panel(), data, findings)))
            .toList();
    Events events = Events.of(timeline, data, checks, findings);
    Panel panel =
        findings.require(checks.passed() ? Optional.of(timeline.panel()) : Optional.empty());
    Map<String, TreatmentPattern> patterns = new HashMap<>();
    for (Treatment treatment : treatments.stream().map(findings::require).toList()) {
      panel = panel.with(treatment.column());
      patterns.put(treatment.column().name(), treatment.pattern());
    }
    boolean single = !data.isGiven(DataKeys.TIME) && !data.isGiven(DataKeys.START);
    CheckedCohort cohort =
        new CheckedCohort(
            data, patterns, new Timeline(panel, timeline.start(), timeline.stop()), events, single);
    cohort.noteUnseenOutcomes(findings);
    return cohort.requireOutcomes(
        data.origin(DataKeys.OUTCOME), "Check the outcome and data.eligible.");
  }

  private void noteUnseenOutcomes(Findings findings) {
    int[] unseen = rows(row -> Double.isNaN(outcome()[row]));
    if (outcomeType() == OutcomeType.EVENT && unseen.length > 0) {
      boolean unexplained = Arrays.stream(unseen).anyMatch(row -> censoring()[row] == 0);
      findings.add(
          new Finding(
              unexplained ? Finding.Severity.WARNING : Finding.Severity.NOTE,
              panel().place(unseen[0]),
              "The outcome is empty in "
                  + panel().count(unseen)
                  + ", which are in no risk set and no outcome model.",
              unexplained
                  ? "Not all are marked as censored. Write 0 where the subject was seen to have no event."
                  : ""));
    }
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
   * This cohort with follow-up ended at a time. A row across it is shortened and loses its events.
   */
  public CheckedCohort cut(double at, String origin, Findings findings) {
    double time = match(at);
    int[] rows = rows(row -> start()[row] < time);
    if (rows.length == 0) {
      throw new InputException(origin, "cut_at leaves no follow-up.", "Give a time after entry.");
    }
    double[] stop = Arrays.stream(rows).mapToDouble(row -> Math.min(stop()[row], time)).toArray();
    Timeline kept = timeline.select(rows, Rows.select(start(), rows), stop);
    Events left = events.select(rows, i -> stop()[rows[i]] <= time, noOutcome(), time);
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
    CheckedCohort cut =
        new CheckedCohort(data, patterns, kept, left, splittable)
            .requireOutcomes(origin, "Cut later.");
    treatments()
        .forEach(name -> Treatment.requireContrast(name, kept.panel(), origin, "Cut later."));
    return cut;
  }

  /** The cohort's own time that equals a given one but for rounding, or else that one. */
  public double match(double time) {
    return Times.match(time, stop());
  }

  private double noOutcome() {
    return outcomeType() == OutcomeType.EVENT ? 0 : Double.NaN;
  }

  @Override
  public synchronized Cohort periods() {
    if (periods == null) {
      periods = splittable ? split(data.get(DataKeys.INTERVAL)) : this;
    }
    return periods;
  }

  @Override
  public Cohort subset(int[] subjects) {
    int[] rows = rows(row -> Arrays.binarySearch(subjects, panel().subjectOf(row)) >= 0);
    return new CheckedCohort(
        data,
        patterns,
        timeline.select(rows),
        events.select(rows, i -> true, 0, Double.POSITIVE_INFINITY),
        splittable);
  }

  private Cohort split(double interval) {
    double[] counts =
        Arrays.stream(stop())
            .map(end -> Math.max(1, Math.ceil(end / interval * (1 - 1e-12))))
            .toArray();
    Columns.requireRoom(
        Arrays.stream(counts).sum(),
        panel().table().columns().size(),
        data.origin(DataKeys.INTERVAL),
        "Give a longer data.interval.");
    int[] rows =
        IntStream.range(0, counts.length)
            .flatMap(row -> IntStream.range(0, (int) counts[row]).map(k -> row))
            .toArray();
    double[] start =
        Arrays.stream(counts)
            .flatMap(n -> IntStream.range(0, (int) n).mapToDouble(k -> Times.tidy(k * interval)))
            .toArray();
    IntPredicate last = i -> i + 1 == rows.length || rows[i + 1] != rows[i];
    double[] stop =
        IntStream.range(0, rows.length)
            .mapToDouble(i -> last.test(i) ? stop()[rows[i]] : start[i + 1])
            .toArray();
    Times.snap(start, stop);
    return new CheckedCohort(
        data,
        patterns,
        timeline.select(rows, start, stop),
        events.select(rows, last, noOutcome(), Double.POSITIVE_INFINITY),
        false);
  }

  @Override
  public Panel panel() {
    return timeline.panel();
  }

  @Override
  public double[] start() {
    return timeline.start();
  }

  @Override
  public double[] stop() {
    return timeline.stop();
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
      outcomeColumns = Markers.of(this, data);
    }
    return outcomeColumns;
  }

  @Override
  public boolean hasRowPerSubject() {
    return !data.isGiven(DataKeys.TIME) && !data.isGiven(DataKeys.START);
  }
}
