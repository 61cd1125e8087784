package org.regimen.authoring.draft;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The parts that a file's columns play.
 *
 * @param columns a column's name, or for an event a condition such as {@code status == 2}
 * @param covariates the columns to adjust for
 */
public record Roles(Map<Role, String> columns, List<String> covariates) {
  /** Copies both, leaving out the roles that are given as empty. */
  public Roles {
    Map<Role, String> given = new TreeMap<>(columns);
    given.values().removeIf(String::isBlank);
    columns = Collections.unmodifiableMap(given);
    covariates = List.copyOf(covariates);
  }

  /** What plays a role; empty if nothing does. */
  public String of(Role role) {
    return columns.getOrDefault(role, "");
  }

  public boolean has(Role role) {
    return columns.containsKey(role);
  }

  /** The roles that every study needs and these lack. Time counts as the end of a row. */
  public List<Role> missing() {
    return Stream.of(Role.ID, Role.STOP, Role.TREATMENT, Role.OUTCOME)
        .filter(role -> !has(role) && !(role == Role.STOP && has(Role.TIME)))
        .toList();
  }
}
