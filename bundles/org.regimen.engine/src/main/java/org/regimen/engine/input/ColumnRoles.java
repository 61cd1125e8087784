package org.regimen.engine.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Options;
import org.regimen.formula.Expression;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Looks up the roles and names that a study's data section gives to the columns of its files. */
record ColumnRoles(Options data) {
  /** The names that hold times, which may be derived. */
  Set<String> times() {
    Set<String> names = new HashSet<>(data.get(PersonTimeKeys.ONSETS).values());
    Stream.of(DataKeys.TIME, DataKeys.START, DataKeys.STOP, PersonTimeKeys.VISIT_TIME)
        .forEach(role -> data.find(role).ifPresent(names::add));
    data.find(DataKeys.PLANNED_END).flatMap(Expression::asName).ifPresent(names::add);
    data.get(PersonTimeKeys.VISITS).keySet().forEach(table -> names.add(table + Expression.TIME));
    return names;
  }

  /** The expressions that say how follow-up ended. */
  List<Expression> events() {
    return DataKeys.EVENTS.stream().flatMap(role -> data.find(role).stream()).toList();
  }

  /** The given names, and all names that the derived ones depend on, directly or indirectly. */
  Set<String> withDependencies(Collection<String> names) {
    return DataKeys.withDependencies(data, names);
  }

  /**
   * The names by which the study may read a column of a file.
   *
   * @param further the keys of a further table; none for the data file
   */
  Set<String> namesOf(String column, Optional<Options> further) {
    Set<String> names = further.map(keys -> inTable(column, keys)).orElse(Set.of(column));
    Set<String> all = new HashSet<>(names);
    data.find(PersonTimeKeys.WIDE)
        .map(wide -> wide.get(PersonTimeKeys.WIDE_COLUMNS))
        .orElse(Map.of())
        .forEach(
            (name, pattern) -> {
              String numbered = Pattern.quote(pattern).replace("*", "\\E[\\d.]+\\Q");
              if (names.stream().anyMatch(own -> own.matches(numbered))) {
                all.add(name);
              }
            });
    return all;
  }

  private Set<String> inTable(String column, Options keys) {
    Set<String> names =
        keys.get(PersonTimeKeys.TABLE_RENAME).entrySet().stream()
            .filter(renaming -> renaming.getValue().equals(column))
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(HashSet::new));
    List<String> tables =
        Stream.of(PersonTimeKeys.JOIN, PersonTimeKeys.VISITS)
            .flatMap(kind -> data.get(kind).entrySet().stream())
            .filter(table -> table.getValue().equals(keys))
            .map(Map.Entry::getKey)
            .toList();
    if (keys.find(PersonTimeKeys.TABLE_TIME).equals(Optional.of(column))) {
      tables.forEach(table -> names.add(table + Expression.TIME));
    } else if (names.isEmpty()
        && keys.find(PersonTimeKeys.TABLE_COLUMNS)
            .map(taken -> taken.contains(column))
            .orElse(true)) {
      names.add(column);
      tables.forEach(table -> names.add(table + "." + column));
    }
    return names;
  }
}
