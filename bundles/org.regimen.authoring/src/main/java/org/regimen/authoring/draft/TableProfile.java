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
import org.regimen.data.text.NumericCodes;
import org.regimen.formula.Expression;

/**
 * Profiles all columns of a table under given roles, and proposes those that are suitable as
 * covariates.
 */
public final class TableProfile {
  private static final int MOST_COVARIATES = 15;
  private static final int MOST_LEVELS = 12;
  private static final Pattern OUTCOME_OR_DESIGN_NAME =
      Pattern.compile(
          "(?i).*(death|dth|died|dead|cens|surv|event|outcome|status|cause|follow|futime|endtime|date|subcohort|lag).*|\\(column \\d+\\)");

  private final Table table;
  private final Map<ColumnRole, String> roles;
  private final RowsBySubject subjects;
  private final Map<String, ColumnProfile> profiles = new LinkedHashMap<>();

  /** Profiles the table under the given roles, guessing none. */
  public TableProfile(Table table, Map<ColumnRole, String> roles) {
    this.table = withNumbers(table);
    this.roles = Map.copyOf(roles);
    subjects = RowsBySubject.of(this.table, roles);
    this.table
        .columns()
        .forEach(column -> profiles.put(column.name(), new ColumnProfile(column, subjects)));
  }

  /** Profiles the table under the given roles and a guess for each of the others. */
  public static TableProfile withGuessedRoles(Table table, Map<ColumnRole, String> given) {
    return new TableProfile(table, RoleGuesser.guess(withNumbers(table), given));
  }

  /**
   * Converts text columns of numerals such as 01 to numbers, so that they can be a time or a
   * treatment. If a column has few values, their spellings become value labels, which marks it as
   * categorical.
   */
  private static Table withNumbers(Table table) {
    Table changed = table;
    for (Column column : table.columns()) {
      Optional<NumericCodes> numerals =
          NumericCodes.of(column)
              .filter(
                  n ->
                      !n.merges()
                          || (n.loss() == NumericCodes.Loss.TRAILING_ZERO
                              && (n.areMany() || n.count() <= 2)));
      if (numerals.isPresent()) {
        Map<Double, String> spelling = new HashMap<>();
        if (!numerals.get().areMany()) {
          column.levels().forEach(level -> spelling.put(Numbers.parse(level), level));
        }
        changed = changed.with(NumericCodes.toNumbers(column).withLabels(column.label(), spelling));
      }
    }
    return changed;
  }

  /**
   * The roles, with up to 15 suitable covariates in the file's order. If there are more,
   * time-varying ones are preferred.
   */
  public RoleAssignment roles() {
    return new RoleAssignment(
        roles,
        columnsWithoutRole().stream()
            .filter(column -> exclusionReason(column).isEmpty())
            .sorted(Comparator.comparing(column -> !column.varies()))
            .limit(MOST_COVARIATES)
            .map(ColumnProfile::name)
            .sorted(Comparator.comparingInt(List.copyOf(profiles.keySet())::indexOf))
            .toList());
  }

  /** All columns, in the file's order. */
  public List<ColumnProfile> columns() {
    return List.copyOf(profiles.values());
  }

  /** The columns that have no role and appear in no role's expression. */
  public List<ColumnProfile> columnsWithoutRole() {
    Set<String> taken =
        roles.values().stream().flatMap(this::columnsReadBy).collect(Collectors.toSet());
    return profiles.values().stream().filter(column -> !taken.contains(column.name())).toList();
  }

  /** The reason that a column is not proposed as a covariate; empty if it is suitable. */
  public String exclusionReason(ColumnProfile column) {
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
    if (column.isStrictlyIncreasing() || ColumnRole.ID.isSuggestedBy(column.name())) {
      return "it only counts time or subjects";
    }
    if (describesOutcomeOrDesign(column)) {
      return "it seems to describe the outcome or the design";
    }
    if (isDerivedFromTreatment(column)) {
      return "it seems to be computed from the treatment";
    }
    return profiles.values().stream()
        .takeWhile(earlier -> !earlier.equals(column))
        .filter(column::movesWith)
        .findFirst()
        .map(earlier -> "it says the same as " + earlier.name())
        .orElse("");
  }

  private boolean describesOutcomeOrDesign(ColumnProfile column) {
    Stream<ColumnProfile> ends =
        Stream.concat(timeColumn().stream(), columnWithRole(ColumnRole.OUTCOME).stream());
    return OUTCOME_OR_DESIGN_NAME.matcher(column.name()).matches()
        || (column.isEvent() && !subjects.hasOneRowEach())
        || ends.anyMatch(end -> subjects.correlatesInLastRows(column.values(), end.values()));
  }

  /**
   * Whether a column seems to be computed from a binary treatment, as a cumulative dose is: it
   * varies, but never between two consecutive untreated rows.
   */
  private boolean isDerivedFromTreatment(ColumnProfile column) {
    double[] x = column.values();
    return column.varies()
        && !column.isBinary()
        && columnWithRole(ColumnRole.TREATMENT)
            .filter(ColumnProfile::isBinary)
            .map(ColumnProfile::values)
            .filter(
                a ->
                    !subjects.anyPair(
                            (row, next) -> x[row] != x[next] && a[row] == 0 && a[next] == 0)
                        && subjects.anyPair((row, next) -> a[row] == 0 && a[next] == 0))
            .isPresent();
  }

  private Optional<ColumnProfile> columnWithRole(ColumnRole role) {
    return Optional.ofNullable(profiles.get(roles.getOrDefault(role, "")));
  }

  /** A column by its name. */
  public ColumnProfile column(String name) {
    ColumnProfile column = profiles.get(name);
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

  /** The column that orders a subject's rows: the time, or else the start, or else the stop. */
  Optional<ColumnProfile> timeColumn() {
    return Stream.of(ColumnRole.TIME, ColumnRole.START, ColumnRole.STOP)
        .flatMap(role -> columnWithRole(role).stream())
        .findFirst();
  }

  boolean hasOneRowEach() {
    return subjects.hasOneRowEach();
  }

  int rowCount() {
    return table.rowCount();
  }

  private Stream<String> columnsReadBy(String role) {
    return has(role) || role.isBlank()
        ? Stream.of(role)
        : new Findings()
            .attempt(() -> Expression.parse(role, "").names()).orElse(Set.of()).stream();
  }
}
