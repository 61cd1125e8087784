package org.regimen.engine;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.engine.study.DataKeys;
import org.regimen.engine.study.Study;
import org.regimen.formula.Expression;

/**
 * Checks every name in a study against the data's header, even where other faults hide the rest.
 */
final class NameChecks {
  private NameChecks() {}

  static void check(Study study, Options data, Table table, Findings findings) {
    Set<String> columns = new LinkedHashSet<>(table.columns().stream().map(Column::name).toList());
    if (columns.contains(Expression.TIME)) {
      throw new InputException(
          table.source() + ", line 1",
          "A column is named .time, which is Regimen's name for the start of a row.",
          "Rename it.");
    }
    Map<String, Expression> derived = data.get(DataKeys.DERIVE);
    List<String> taken =
        derived.keySet().stream()
            .filter(name -> !columns.add(name) || name.equals(Expression.TIME))
            .toList();
    for (String name : taken) {
      findings.add(
          requireNonNull(derived.get(name))
              .fault(
                  "The derived column '" + name + "' is already in the data.",
                  "Give it a new name."));
    }
    Stream.concat(DataKeys.roleColumns(data).stream(), study.expressions().stream())
        .flatMap(expression -> expression.unknownNames(columns).stream())
        .forEach(findings::add);
    checkClashes(study, columns, findings);

    findings.require(taken.isEmpty() ? Optional.of(columns) : Optional.empty());
  }

  private static void checkClashes(Study study, Set<String> columns, Findings findings) {
    for (Expression variable : study.variables()) {
      if (columns.contains(variable.toString())) {
        findings.add(
            variable.fault(
                "The family's variable '" + variable + "' is also a column.",
                "Give the variable another name."));
      }
    }
    for (Expression group : study.groupNames()) {
      if (columns.contains(group.toString())) {
        findings.warning(
            group.origin(),
            "The term group '" + group + "' is also a column. As a term, the name means the group.",
            "Rename the group, or write I(" + group + ") for the column.");
      }
    }
  }
}
