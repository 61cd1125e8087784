package org.regimen.persontime.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.stats.Distinct;

/** Finds the columns whose numbers may stand for categories, so that a slope in them is suspect. */
public final class CategoryCodes {
  private static final int MOST_VALUES = 10;

  private CategoryCodes() {}

  /**
   * Returns the columns, among those that the study reads, that may hold codes. A column qualifies
   * if all its values have labels. It also qualifies if it has a few whole values, and is a
   * treatment or appears in {@code factor()} somewhere in the study.
   */
  public static Set<String> of(Cohort cohort, List<Expression> study) {
    Panel panel = cohort.panel();
    Set<String> codes = new HashSet<>();
    Set<String> read = study.stream().flatMap(e -> e.names().stream()).collect(Collectors.toSet());
    read.addAll(cohort.treatments());
    read.retainAll(panel.names());
    for (String name : read) {
      Set<Double> labelled =
          panel.table().column(name).map(column -> column.labels().keySet()).orElse(Set.of());
      boolean suspect = cohort.treatments().contains(name) || isFactorIn(study, name);
      if (suspect || !labelled.isEmpty()) {
        new Findings()
            .attempt(() -> panel.compile(Expression.column(name, "")))
            .filter(column -> Collections.disjoint(column.columns(), cohort.timeColumns()))
            .map(
                column ->
                    Distinct.of(
                        Arrays.stream(panel.values(column)).filter(Double::isFinite).toArray()))
            .filter(
                values ->
                    (suspect && areFewAndWhole(values))
                        || Arrays.stream(values).allMatch(labelled::contains))
            .ifPresent(values -> codes.add(name));
      }
    }
    return codes;
  }

  private static boolean isFactorIn(List<Expression> study, String name) {
    Pattern factor = Pattern.compile("factor\\(\\s*`?" + Pattern.quote(name) + "`?\\s*\\)");
    return study.stream().anyMatch(expression -> factor.matcher(expression.toString()).find());
  }

  private static boolean areFewAndWhole(double[] values) {
    return values.length <= MOST_VALUES && Arrays.stream(values).allMatch(v -> v == Math.rint(v));
  }
}
