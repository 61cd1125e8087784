package org.regimen.engine.input;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.formula.Expression;
import org.regimen.study.Study;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Checks every name in a study against the data's columns, even if the study has other faults. */
public final class NameChecks {
  private NameChecks() {}

  /** Every name that the study reads, whether or not it is a column. */
  public static Set<String> read(Study study, Options data) {
    return expressions(study, data)
        .flatMap(expression -> expression.names().stream())
        .collect(Collectors.toSet());
  }

  private static Stream<Expression> expressions(Study study, Options data) {
    return Stream.of(DataKeys.roleColumns(data), PersonTimeKeys.columns(data), study.expressions())
        .flatMap(List::stream);
  }

  public static void check(Study study, Options data, Set<String> inFiles, Findings findings) {
    Set<String> columns = new LinkedHashSet<>(inFiles);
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
    expressions(study, data)
        .filter(expression -> !study.possibleLevels().contains(expression))
        .flatMap(expression -> expression.unknownNames(columns).stream())
        .forEach(findings::add);
    checkClashes(study, columns, findings);
    checkConstants(study, columns, findings);
    boolean laidOut =
        PersonTimeKeys.columns(data).stream()
            .allMatch(name -> name.unknownNames(columns).isEmpty());
    findings.require(taken.isEmpty() && laidOut ? Optional.of(columns) : Optional.empty());
  }

  /**
   * Warns where an expression reads one of R's constants, such as NA or Inf, and a column has the
   * same name, as one for sodium or infections may.
   */
  private static void checkConstants(Study study, Set<String> columns, Findings findings) {
    for (String name : Stream.of("NA", "Inf", "TRUE", "FALSE").filter(columns::contains).toList()) {
      Pattern bare = Pattern.compile("(?<![\\w.`\"'])" + name + "(?![\\w.`\"'])");
      study.expressions().stream()
          .filter(
              expression ->
                  !expression.names().contains(name) && bare.matcher(expression.toString()).find())
          .forEach(
              expression ->
                  findings.warning(
                      expression.origin(),
                      "In '"
                          + expression
                          + "', "
                          + name
                          + " is the constant, and not the column of that name.",
                      "To read the column, write `" + name + "`."));
    }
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
