package org.example.ice;

import java.util.Arrays;
import java.util.List;
import org.regimen.api.Cohort;
import org.regimen.api.Strategy;
import org.regimen.api.model.Intervention;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;

/** What a strategy would do in each observed row, given that row's history. */
final class Assignment {
  private Assignment() {}

  /** For each row, the probability that the strategy treats. */
  static double[] probabilities(Strategy strategy, Cohort periods) {
    Panel panel = periods.panel();
    String treatment = periods.treatments().get(0);
    int[] all = periods.rows(row -> true);
    double[] natural =
        panel.requireFinite(
            panel.compile(Expression.column(treatment, strategy.origin())).requireNumbers(), all);
    int[] other = periods.rows(row -> natural[row] != 0 && natural[row] != 1);
    if (other.length > 0) {
      throw new InputException(
          panel.place(other[0]),
          "ICE needs '" + treatment + "' to be 0 or 1.",
          "Recode it, or use g-formula.");
    }
    if (strategy.isNatural()) {
      return natural;
    }
    if (strategy
        .chance()
        .filter(chance -> chance.isPerSubject() || strategy.start().isPresent())
        .isPresent()) {
      throw new InputException(
          strategy.origin(),
          "ICE cannot follow '" + strategy.name() + "', whose chance is drawn once for a history.",
          "Leave it out of the analysis with its strategies key.");
    }
    Intervention rule = new Intervention(strategy, panel, periods.treatments());
    List<Intervention.Choices> choices =
        List.of(rule.choices(treatment, panel, 0, all), rule.choices(treatment, panel, 1, all));
    double[] value = new double[all.length];
    Arrays.setAll(
        value,
        row -> {
          Intervention.Choices own = choices.get((int) natural[row]);
          double chance = own.probability()[row];
          return chance * own.value()[row] + (1 - chance) * own.otherwise()[row];
        });
    return strategy.start().map(start -> starting(start, value, natural, periods)).orElse(value);
  }

  /**
   * Someone who is already treated stays so. If that broke the strategy, the history has no weight
   * in the g-formula, and this choice asks the least extrapolation of the regressions.
   */
  private static double[] starting(
      Strategy.Start start, double[] condition, double[] natural, Cohort periods) {
    double[] treated = new double[natural.length];
    int waited = -1;
    for (int row = 0; row < treated.length; row++) {
      waited = periods.isFirst(row) ? -1 : waited;
      if (waited < 0 && Double.isNaN(condition[row])) {
        throw new InputException(
            periods.panel().place(row),
            "'" + start.condition() + "' is missing.",
            "Fill the values in.");
      }
      waited += waited >= 0 || condition[row] != 0 ? 1 : 0;
      if (waited >= start.grace() || (!periods.isFirst(row) && natural[row - 1] == 1)) {
        treated[row] = 1;
      } else if (waited >= 0) {
        treated[row] = start.isUniform() ? 1.0 / (start.grace() + 1 - waited) : natural[row];
      }
    }
    return treated;
  }
}
