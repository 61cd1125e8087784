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
  private final Map<Role, String> found;

  private RoleGuesser(Table table, Map<Role, String> given) {
    this.table = table;
    found = new TreeMap<>(given);
  }

  /** The given roles, and a guess for each of the others. A role given as empty stays empty. */
  static Map<Role, String> guess(Table table, Map<Role, String> given) {
    RoleGuesser guesser = new RoleGuesser(table, given);
    guesser.id();
    if (Stream.of(Role.TIME, Role.START, Role.STOP).noneMatch(given::containsKey)) {
      guesser.time();
    }
    guesser.events();
    return guesser.found;
  }

  private void id() {
    free().stream()
        .filter(column -> Role.ID.isSuggestedBy(column.name()))
        .max(Comparator.comparingInt(RoleGuesser::distinct))
        .or(() -> free().stream().limit(1).filter(RoleGuesser::looksLikeIds).findFirst())
        .ifPresent(column -> found.putIfAbsent(Role.ID, column.name()));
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

  private void time() {
    Optional<Column> id = table.column(found.getOrDefault(Role.ID, ""));
    List<Column> numbers =
        free().stream()
            .filter(
                column ->
                    !column.isText() && Arrays.stream(column.values()).allMatch(Double::isFinite))
            .toList();
    if (new Subjects(table, id, Optional.empty()).hasOneRowEach()) {
      List<Column> lengths =
          numbers.stream()
              .filter(column -> Role.STOP.isSuggestedBy(column.name()) && distinct(column) > 2)
              .toList();
      if (lengths.size() == 1) {
        found.put(Role.STOP, lengths.get(0).name());
      }
      return;
    }
    List<Column> named =
        numbers.stream()
            .filter(
                column ->
                    Stream.of(Role.TIME, Role.START, Role.STOP)
                        .anyMatch(role -> role.isSuggestedBy(column.name())))
            .toList();
    if (!clock(id, named)) {
      clock(id, numbers);
    }
  }

  /**
   * Looks for start and stop columns whose intervals are contiguous, or failing that for a column
   * that counts periods. Returns whether it found either.
   */
  private boolean clock(Optional<Column> id, List<Column> candidates) {
    List<Column> counters = new ArrayList<>();
    for (Column start : candidates) {
      Subjects subjects = new Subjects(table, id, Optional.of(start));
      double[] from = start.values();
      for (Column stop : candidates) {
        double[] to = stop.values();
        if (IntStream.range(0, to.length).allMatch(row -> to[row] > from[row])
            && mostly(subjects, (row, next) -> Math.abs(to[row] - from[next]) < 1e-9)) {
          found.putAll(Map.of(Role.START, start.name(), Role.STOP, stop.name()));
          return true;
        }
      }
      if (mostly(subjects, (row, next) -> from[next] == from[row] + 1)) {
        counters.add(start);
      }
    }
    counters.stream()
        .min(Comparator.comparingDouble(column -> Range.of(column.values()).least()))
        .ifPresent(column -> found.put(Role.TIME, column.name()));
    return !counters.isEmpty();
  }

  /**
   * Whether a test holds for at least 90% of pairs of consecutive rows. A few gaps should not
   * prevent a guess, and checking the study will report them.
   */
  private static boolean mostly(Subjects subjects, Subjects.Step step) {
    return subjects.steps(step) >= 0.9 * subjects.steps((row, next) -> true);
  }

  private void events() {
    Subjects subjects = Subjects.of(table, found);
    List<Profile> all = free().stream().map(column -> new Profile(column, subjects)).toList();
    byName(Role.OUTCOME, all, Profile::isEvent);
    byName(Role.TREATMENT, all, column -> column.distinctCount() > 1 && column.isComplete());
    // With one row per subject, a column named "censored" is only the complement of the outcome.
    if (!subjects.hasOneRowEach()) {
      byName(Role.CENSORING, all, Profile::isEvent);
      if (!found.containsKey(Role.OUTCOME)) {
        byBehaviour(Role.OUTCOME, all, Profile::isEvent);
      }
      byName(Role.COMPETING, all, Profile::isEvent);
      byBehaviour(
          Role.TREATMENT, all, column -> column.isBinary() && column.varies() && !column.isEvent());
    }
    byName(
        Role.PLANNED_END,
        all,
        column ->
            !column.varies()
                && !column.isText()
                && !column.isBinary()
                && column.isComplete()
                && !endsWithFollowUp(column, subjects));
  }

  private boolean endsWithFollowUp(Profile column, Subjects subjects) {
    return table
        .column(found.getOrDefault(Role.STOP, found.getOrDefault(Role.TIME, "")))
        .filter(clock -> subjects.repeatsAtEnd(column.values(), clock.values()))
        .isPresent();
  }

  /**
   * Assigns a role to a column with a usual name for it. Among several, time-varying columns are
   * preferred, then 0/1 columns, then the shortest name: "treated" before "previous_treatment".
   */
  private void byName(Role role, List<Profile> all, Predicate<Profile> fits) {
    all.stream()
        .filter(
            column ->
                isFree(column.name()) && role.isSuggestedBy(column.name()) && fits.test(column))
        .min(
            Comparator.comparing((Profile column) -> !column.varies())
                .thenComparing(column -> !column.isBinary())
                .thenComparingInt(column -> column.name().length()))
        .ifPresent(column -> found.putIfAbsent(role, column.name()));
  }

  private void byBehaviour(Role role, List<Profile> all, Predicate<Profile> fits) {
    List<Profile> fitting =
        all.stream().filter(column -> isFree(column.name()) && fits.test(column)).toList();
    if (fitting.size() == 1) {
      found.putIfAbsent(role, fitting.get(0).name());
    }
  }

  private List<Column> free() {
    return table.columns().stream().filter(column -> isFree(column.name())).toList();
  }

  private boolean isFree(String name) {
    return !found.containsValue(name);
  }
}
