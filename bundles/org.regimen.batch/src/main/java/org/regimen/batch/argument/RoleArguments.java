package org.regimen.batch.argument;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.draft.ColumnProfile;
import org.regimen.authoring.draft.ColumnRole;
import org.regimen.authoring.draft.RoleAssignment;
import org.regimen.authoring.draft.TableProfile;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import picocli.CommandLine.Option;

/**
 * The column roles that the user gives to {@code regimen init}. An empty value leaves a role
 * unfilled.
 */
public final class RoleArguments {
  private final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);

  @Option(
      names = "--covariates",
      paramLabel = "COLUMN",
      split = ",",
      description = "The columns to adjust for.")
  private @Nullable List<String> covariates;

  @Option(names = "--id", paramLabel = "COLUMN", description = "The subject.")
  void id(@Nullable String column) {
    put(ColumnRole.ID, column);
  }

  @Option(names = "--time", paramLabel = "COLUMN", description = "The period of a row.")
  void time(@Nullable String column) {
    put(ColumnRole.TIME, column);
  }

  @Option(names = "--start", paramLabel = "COLUMN", description = "The start of a row.")
  void start(@Nullable String column) {
    put(ColumnRole.START, column);
  }

  @Option(
      names = "--stop",
      paramLabel = "COLUMN",
      description = "The end of a row, or alone the length of follow-up.")
  void stop(@Nullable String column) {
    put(ColumnRole.STOP, column);
  }

  @Option(names = "--treatment", paramLabel = "COLUMN", description = "The treatment.")
  void treatment(@Nullable String column) {
    put(ColumnRole.TREATMENT, column);
  }

  @Option(
      names = "--outcome",
      paramLabel = "EXPR",
      description = "The event: a 0/1 column, or a condition such as 'status == 2'.")
  void outcome(@Nullable String column) {
    put(ColumnRole.OUTCOME, column);
  }

  @Option(
      names = "--censoring",
      paramLabel = "EXPR",
      description = "Loss to follow-up; '' for none.")
  void censoring(@Nullable String column) {
    put(ColumnRole.CENSORING, column);
  }

  @Option(
      names = "--competing",
      paramLabel = "EXPR",
      description = "A competing event; '' for none.")
  void competing(@Nullable String column) {
    put(ColumnRole.COMPETING, column);
  }

  @Option(
      names = "--planned-end",
      paramLabel = "EXPR",
      description = "The subject's end of study, known at entry.")
  void plannedEnd(@Nullable String column) {
    put(ColumnRole.PLANNED_END, column);
  }

  private void put(ColumnRole role, @Nullable String column) {
    if (column != null) {
      columns.put(role, column);
    }
  }

  public Map<ColumnRole, String> columns() {
    return columns;
  }

  /**
   * Returns the survey's roles, with the user's covariates if any were given. Throws an {@link
   * InputException} if a role that every study needs has no column.
   */
  public RoleAssignment complete(TableProfile tableProfile, Table table) {
    RoleAssignment guessed = tableProfile.roles();
    if (!guessed.missing().isEmpty()) {
      String flags =
          guessed.missing().stream()
              .map(
                  role ->
                      role == ColumnRole.STOP
                          ? "--time (or --stop, with or without --start)"
                          : "--" + role.key())
              .collect(Collectors.joining(" and "));
      throw new InputException(
          table.source(),
          "Regimen cannot tell which column is the "
              + guessed.missing().stream()
                  .map(role -> role == ColumnRole.STOP ? "time" : role.key())
                  .collect(Collectors.joining(", or the "))
              + ".",
          "Give "
              + flags
              + (guessed.has(ColumnRole.OUTCOME)
                  ? ""
                  : "; an outcome that is not 0/1 takes a condition, such as 'status == 2'")
              + ". The columns are "
              + tableProfile.columns().stream()
                  .limit(80)
                  .map(ColumnProfile::name)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return covariates == null
        ? guessed
        : new RoleAssignment(
            guessed.columns(),
            covariates.stream().map(String::strip).filter(name -> !name.isEmpty()).toList());
  }
}
