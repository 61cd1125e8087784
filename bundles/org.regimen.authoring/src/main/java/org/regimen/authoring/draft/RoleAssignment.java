package org.regimen.authoring.draft;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.Table;

/**
 * The column chosen for each role in a study, and the covariates.
 *
 * @param columns a column's name, or for an event a condition such as {@code status == 2}
 * @param covariates the columns to adjust for
 */
public record RoleAssignment(Map<ColumnRole, String> columns, List<String> covariates) {
  /** Copies both, leaving out the roles that are given as empty. */
  public RoleAssignment {
    Map<ColumnRole, String> given = new TreeMap<>(columns);
    given.values().removeIf(String::isBlank);
    columns = Collections.unmodifiableMap(given);
    covariates = List.copyOf(covariates);
  }

  /** The roles in a study's data section. If it lists several treatments, the first is taken. */
  public static Map<ColumnRole, String> given(StudyText study) {
    Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
    Stream.of(ColumnRole.values())
        .forEach(
            role ->
                study.values(KeyPath.of("data", role.key())).stream()
                    .findFirst()
                    .ifPresent(value -> roles.put(role, value)));
    return roles;
  }

  /**
   * The roles in a study's prepared rows. If the study names neither a time nor a start column, the
   * {@code start} and {@code stop} columns of the prepared rows take those roles, when present.
   */
  public static Map<ColumnRole, String> inPreparedRows(StudyText study, Table rows) {
    Map<ColumnRole, String> roles = given(study);
    if (rows.column("start").isPresent()
        && rows.column("stop").isPresent()
        && !roles.containsKey(ColumnRole.START)
        && !roles.containsKey(ColumnRole.TIME)) {
      roles.putAll(Map.of(ColumnRole.START, "start", ColumnRole.STOP, "stop"));
    }
    return roles;
  }

  /** The column or condition that has a role; empty if the role is unassigned. */
  public String of(ColumnRole role) {
    return columns.getOrDefault(role, "");
  }

  public boolean has(ColumnRole role) {
    return columns.containsKey(role);
  }

  /** The required roles that are unassigned. A time column can stand in for the stop column. */
  public List<ColumnRole> missing() {
    return Stream.of(ColumnRole.ID, ColumnRole.STOP, ColumnRole.TREATMENT, ColumnRole.OUTCOME)
        .filter(role -> !has(role) && !(role == ColumnRole.STOP && has(ColumnRole.TIME)))
        .toList();
  }
}
