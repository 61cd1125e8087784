package org.regimen.authoring.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.Column;
import org.regimen.data.Range;
import org.regimen.data.Table;
import org.regimen.stats.Distinct;

/**
 * Guesses the roles of columns from their names and from how their values change within subjects. A
 * role with no clear candidate is left empty, because a study with a wrong guess would still run.
 */
final class RoleGuesser {
  private final Table table;
  private final Map<ColumnRole, String> found;

  private RoleGuesser(Table table, Map<ColumnRole, String> given) {
    this.table = table;
    found = new TreeMap<>(given);
  }

  /** The given roles, and a guess for each of the others. A role given as empty stays empty. */
  static Map<ColumnRole, String> guess(Table table, Map<ColumnRole, String> given) {
    RoleGuesser guesser = new RoleGuesser(table, given);
    guesser.guessId();
    if (Stream.of(ColumnRole.TIME, ColumnRole.START, ColumnRole.STOP)
        .noneMatch(given::containsKey)) {
      guesser.guessTime();
    }
    guesser.guessTreatmentAndEvents();
    return guesser.found;
  }

  private void guessId() {
    unassignedColumns().stream()
        .filter(column -> ColumnRole.ID.isSuggestedBy(column.name()))
        .max(Comparator.comparingInt(RoleGuesser::distinct))
        .or(
            () ->
                unassignedColumns().stream().limit(1).filter(RoleGuesser::looksLikeIds).findFirst())
        .ifPresent(column -> found.putIfAbsent(ColumnRole.ID, column.name()));
  }

  private static int distinct(Column column) {
    return Distinct.of(Arrays.stream(column.values()).filter(Double::isFinite).toArray()).length;
  }

  /**
   * Whether a column holds more than two distinct whole numbers or texts, each in one block of
   * adjacent rows.
   */
  private static boolean looksLikeIds(Column column) {
    double[] x = column.values();
    long stretches = IntStream.range(0, x.length).filter(i -> i == 0 || x[i] != x[i - 1]).count();
    return stretches > 2
        && stretches == distinct(column)
        && Arrays.stream(x).allMatch(value -> value % 1 == 0);
  }

  private void guessTime() {
    Optional<Column> id = table.column(found.getOrDefault(ColumnRole.ID, ""));
    List<Column> numbers =
        unassignedColumns().stream()
            .filter(
                column ->
                    !column.isText() && Arrays.stream(column.values()).allMatch(Double::isFinite))
            .toList();
    if (new RowsBySubject(table, id, Optional.empty()).hasOneRowEach()) {
      List<Column> lengths =
          numbers.stream()
              .filter(
                  column -> ColumnRole.STOP.isSuggestedBy(column.name()) && distinct(column) > 2)
              .toList();
      if (lengths.size() == 1) {
        found.put(ColumnRole.STOP, lengths.get(0).name());
      }
      return;
    }
    List<Column> named =
        numbers.stream()
            .filter(
                column ->
                    Stream.of(ColumnRole.TIME, ColumnRole.START, ColumnRole.STOP)
                        .anyMatch(role -> role.isSuggestedBy(column.name())))
            .toList();
    if (!guessTimeColumns(id, named)) {
      guessTimeColumns(id, numbers);
    }
  }

  /**
   * Looks for start and stop columns whose intervals are contiguous, or failing that for a column
   * that counts periods. Returns whether it found either.
   */
  private boolean guessTimeColumns(Optional<Column> id, List<Column> candidates) {
    List<Column> counters = new ArrayList<>();
    for (Column start : candidates) {
      RowsBySubject subjects = new RowsBySubject(table, id, Optional.of(start));
      double[] from = start.values();
      for (Column stop : candidates) {
        double[] to = stop.values();
        if (IntStream.range(0, to.length).allMatch(row -> to[row] > from[row])
            && holdsForMostPairs(subjects, (row, next) -> Math.abs(to[row] - from[next]) < 1e-9)) {
          found.putAll(Map.of(ColumnRole.START, start.name(), ColumnRole.STOP, stop.name()));
          return true;
        }
      }
      if (holdsForMostPairs(subjects, (row, next) -> from[next] == from[row] + 1)) {
        counters.add(start);
      }
    }
    counters.stream()
        .min(Comparator.comparingDouble(column -> Range.of(column.values()).least()))
        .ifPresent(column -> found.put(ColumnRole.TIME, column.name()));
    return !counters.isEmpty();
  }

  /**
   * Whether a test holds for at least 90% of pairs of consecutive rows. A few gaps should not
   * prevent a guess, and checking the study will report them.
   */
  private static boolean holdsForMostPairs(
      RowsBySubject subjects, RowsBySubject.RowPairPredicate step) {
    return subjects.countPairs(step) >= 0.9 * subjects.countPairs((row, next) -> true);
  }

  private void guessTreatmentAndEvents() {
    RowsBySubject subjects = RowsBySubject.of(table, found);
    List<ColumnProfile> all =
        unassignedColumns().stream().map(column -> new ColumnProfile(column, subjects)).toList();
    byName(ColumnRole.OUTCOME, all, ColumnProfile::isEvent);
    byName(ColumnRole.TREATMENT, all, column -> column.distinctCount() > 1 && column.isComplete());
    // With one row per subject, a column named "censored" is only the complement of the outcome.
    if (!subjects.hasOneRowEach()) {
      byName(ColumnRole.CENSORING, all, ColumnProfile::isEvent);
      if (!found.containsKey(ColumnRole.OUTCOME)) {
        byBehaviour(ColumnRole.OUTCOME, all, ColumnProfile::isEvent);
      }
      byName(ColumnRole.COMPETING, all, ColumnProfile::isEvent);
      byBehaviour(
          ColumnRole.TREATMENT,
          all,
          column -> column.isBinary() && column.varies() && !column.isEvent());
    }
    byName(
        ColumnRole.PLANNED_END,
        all,
        column ->
            !column.varies()
                && !column.isText()
                && !column.isBinary()
                && column.isComplete()
                && !endsWithFollowUp(column, subjects));
  }

  private boolean endsWithFollowUp(ColumnProfile column, RowsBySubject subjects) {
    return table
        .column(found.getOrDefault(ColumnRole.STOP, found.getOrDefault(ColumnRole.TIME, "")))
        .filter(clock -> subjects.correlatesInLastRows(column.values(), clock.values()))
        .isPresent();
  }

  /**
   * Assigns a role to a column with a usual name for it. Among several, time-varying columns are
   * preferred, then 0/1 columns, then the shortest name: "treated" before "previous_treatment".
   */
  private void byName(ColumnRole role, List<ColumnProfile> all, Predicate<ColumnProfile> fits) {
    all.stream()
        .filter(
            column ->
                isUnassigned(column.name())
                    && role.isSuggestedBy(column.name())
                    && fits.test(column))
        .min(
            Comparator.comparing((ColumnProfile column) -> !column.varies())
                .thenComparing(column -> !column.isBinary())
                .thenComparingInt(column -> column.name().length()))
        .ifPresent(column -> found.putIfAbsent(role, column.name()));
  }

  private void byBehaviour(
      ColumnRole role, List<ColumnProfile> all, Predicate<ColumnProfile> fits) {
    List<ColumnProfile> fitting =
        all.stream().filter(column -> isUnassigned(column.name()) && fits.test(column)).toList();
    if (fitting.size() == 1) {
      found.putIfAbsent(role, fitting.get(0).name());
    }
  }

  private List<Column> unassignedColumns() {
    return table.columns().stream().filter(column -> isUnassigned(column.name())).toList();
  }

  private boolean isUnassigned(String name) {
    return !found.containsValue(name);
  }
}
