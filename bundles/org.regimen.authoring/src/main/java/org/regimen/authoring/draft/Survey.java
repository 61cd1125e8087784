package org.regimen.authoring.draft;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.data.text.Numerals;
import org.regimen.formula.Expression;

/** A data file's columns, seen by subject and time as some roles arrange them. */
public final class Survey {
  private static final int MOST_COVARIATES = 15;
  private static final int MOST_LEVELS = 12;
  private static final Pattern OF_THE_DESIGN =
      Pattern.compile(
          "(?i).*(death|dth|died|dead|cens|surv|event|outcome|status|cause|follow|futime|endtime|date|subcohort|lag).*|\\(column \\d+\\)");

  private final Table table;
  private final Map<Role, String> roles;
  private final Subjects subjects;
  private final Map<String, Profile> profiles = new LinkedHashMap<>();

  /** A survey under these roles alone. */
  public Survey(Table table, Map<Role, String> roles) {
    this.table = withNumbers(table);
    this.roles = Map.copyOf(roles);
    subjects = Subjects.of(this.table, roles);
    this.table
        .columns()
        .forEach(column -> profiles.put(column.name(), new Profile(column, subjects)));
  }

  /** A survey under the given roles and a guess for each of the others. */
  public static Survey guessing(Table table, Map<Role, String> given) {
    return new Survey(table, RoleGuesser.guess(withNumbers(table), given));
  }

  /**
   * The table with texts such as 01 as numbers, which may then be a time or a treatment. If they
   * are few, their spelling labels them as codes.
   */
  private static Table withNumbers(Table table) {
    Table changed = table;
    for (Column column : table.columns()) {
      Optional<Numerals> numerals =
          Numerals.of(column)
              .filter(
                  n ->
                      !n.merges()
                          || (n.loss() == Numerals.Loss.TRAILING_ZERO
                              && (n.areMany() || n.count() <= 2)));
      if (numerals.isPresent()) {
        Map<Double, String> spelling = new HashMap<>();
        if (!numerals.get().areMany()) {
          column.levels().forEach(level -> spelling.put(Numbers.parse(level), level));
        }
        changed = changed.with(Numerals.toNumbers(column).withLabels(column.label(), spelling));
      }
    }
    return changed;
  }

  /** The roles, with the covariates that could be adjusted for as they are. */
  public Roles roles() {
    return new Roles(
        roles,
        others().stream()
            .filter(column -> objection(column).isEmpty())
            .sorted(Comparator.comparing(column -> !column.varies()))
            .limit(MOST_COVARIATES)
            .map(Profile::name)
            .sorted(Comparator.comparingInt(List.copyOf(profiles.keySet())::indexOf))
            .toList());
  }

  /** All columns, in the file's order. */
  public List<Profile> columns() {
    return List.copyOf(profiles.values());
  }

  /** The columns that no role reads. */
  public List<Profile> others() {
    Set<String> taken = roles.values().stream().flatMap(this::reads).collect(Collectors.toSet());
    return profiles.values().stream().filter(column -> !taken.contains(column.name())).toList();
  }

  /** Why a column is not offered as a covariate; empty if it is. */
  public String objection(Profile column) {
    if (!column.isComplete()) {
      return "it has missing values";
    }
    if (column.hasErrorCells()) {
      return "it has a spreadsheet's error cells";
    }
    if (column.distinctCount() < 2) {
      return "it has one value";
    }
    if (column.isCategorical() && column.distinctCount() > MOST_LEVELS) {
      return "it has too many categories";
    }
    if (column.isClock() || Role.ID.isSuggestedBy(column.name())) {
      return "it only counts time or subjects";
    }
    if (knowsTheFuture(column)) {
      return "it seems to describe the outcome or the design";
    }
    if (followsTreatment(column)) {
      return "it seems to be computed from the treatment";
    }
    return profiles.values().stream()
        .takeWhile(earlier -> !earlier.equals(column))
        .filter(column::movesWith)
        .findFirst()
        .map(earlier -> "it says the same as " + earlier.name())
        .orElse("");
  }

  private boolean knowsTheFuture(Profile column) {
    Stream<Profile> ends = Stream.concat(clock().stream(), playing(Role.OUTCOME).stream());
    return OF_THE_DESIGN.matcher(column.name()).matches()
        || (column.isEvent() && !subjects.hasOneRowEach())
        || ends.anyMatch(end -> subjects.repeatsAtEnd(column.values(), end.values()));
  }

  /** A cumulative dose, say, changes only in a treated row or in the row after one. */
  private boolean followsTreatment(Profile column) {
    double[] x = column.values();
    return column.varies()
        && !column.isBinary()
        && playing(Role.TREATMENT)
            .filter(Profile::isBinary)
            .map(Profile::values)
            .filter(
                a ->
                    !subjects.anyStep(
                            (row, next) -> x[row] != x[next] && a[row] == 0 && a[next] == 0)
                        && subjects.anyStep((row, next) -> a[row] == 0 && a[next] == 0))
            .isPresent();
  }

  private Optional<Profile> playing(Role role) {
    return Optional.ofNullable(profiles.get(roles.getOrDefault(role, "")));
  }

  /** A column by its name. */
  public Profile column(String name) {
    Profile column = profiles.get(name);
    if (column == null) {
      throw new InputException(
          table.source(),
          "There is no column '" + name + "'.",
          Spelling.suggest(name, profiles.keySet()));
    }
    return column;
  }

  boolean has(String name) {
    return profiles.containsKey(name);
  }

  /** The column that orders a subject's rows, which for one row each is its stop. */
  Optional<Profile> clock() {
    return Stream.of(Role.TIME, Role.START, Role.STOP)
        .flatMap(role -> playing(role).stream())
        .findFirst();
  }

  boolean hasOneRowEach() {
    return subjects.hasOneRowEach();
  }

  int rowCount() {
    return table.rowCount();
  }

  private Stream<String> reads(String role) {
    return has(role) || role.isBlank()
        ? Stream.of(role)
        : new Findings()
            .attempt(() -> Expression.parse(role, "").names()).orElse(Set.of()).stream();
  }
}
