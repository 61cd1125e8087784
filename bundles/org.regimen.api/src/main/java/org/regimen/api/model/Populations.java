package org.regimen.api.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * The groups of subjects in which estimates are reported: first the whole target population, whose
 * name is empty, then the baseline subgroups. A subgroup's name is the {@link
 * org.regimen.api.Key#term} of its estimates.
 */
public final class Populations {
  /** The option by which an analysis names its subgroups. */
  public static final Option<Map<String, Expression>> OPTION =
      Option.named(
              Option.expression(
                  "subgroups",
                  "Named conditions on each subject's first row, as observed. Estimates are repeated within each, under its name in the term column."))
          .orElse(Map.of());

  private final List<String> names = new ArrayList<>();
  private final List<BitSet> members = new ArrayList<>();

  /**
   * Finds the members of each group.
   *
   * @param target the condition for being in the target population at all
   * @throws org.regimen.data.InputException if a group is empty, or its condition is missing
   */
  public Populations(
      Cohort cohort,
      Panel panel,
      Optional<Expression> target,
      Map<String, Expression> subgroups,
      Findings findings) {
    BitSet everyone = new BitSet();
    everyone.set(0, panel.subjects());
    Function<Expression, Quantity> compile =
        condition -> {
          Quantity quantity = cohort.panel().compile(condition).requireNumbers();
          Leaks.check(cohort, List.of(quantity), findings);
          return quantity;
        };
    BitSet whole =
        target.map(compile).map(condition -> select(everyone, condition, panel)).orElse(everyone);
    names.add("");
    members.add(whole);
    subgroups.forEach(
        (name, condition) -> {
          names.add(name);
          members.add(select(whole, compile.apply(condition), panel));
        });
  }

  private static BitSet select(BitSet among, Quantity condition, Panel panel) {
    double[] holds = panel.requireFinite(condition, among.stream().map(panel::firstRow).toArray());
    if (among.stream()
        .mapToDouble(subject -> holds[panel.firstRow(subject)])
        .anyMatch(value -> value != 0 && value != 1)) {
      throw condition
          .source()
          .fault(
              "'" + condition.source() + "' is not a condition: it has values other than 0 and 1.",
              "Compare it with a value, as in stage == 2.");
    }
    BitSet chosen = new BitSet();
    among.stream().filter(subject -> holds[panel.firstRow(subject)] == 1).forEach(chosen::set);
    if (chosen.isEmpty()) {
      throw condition
          .source()
          .fault(
              "Nobody has '" + condition.source() + "' in their first row.",
              "Widen the condition.");
    }
    return chosen;
  }

  /** The groups' names. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Whether a subject is in a group. */
  public boolean contains(int group, int subject) {
    return members.get(group).get(subject);
  }

  /** Row weights with those outside a group set to 0. */
  public double[] restrict(int group, Panel panel, double[] weights) {
    double[] kept = new double[weights.length];
    members.get(group).stream()
        .forEach(
            subject -> {
              int from = panel.firstRow(subject);
              System.arraycopy(weights, from, kept, from, panel.firstRow(subject + 1) - from);
            });
    return kept;
  }
}
