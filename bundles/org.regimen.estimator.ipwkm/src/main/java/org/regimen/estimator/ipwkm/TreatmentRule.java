package org.regimen.estimator.ipwkm;

import org.regimen.api.Cohort;
import org.regimen.api.Strategy;
import org.regimen.api.model.Intervention;
import org.regimen.data.InputException;

/**
 * The probability that a strategy treats in each observed row, given the observed history. It may
 * depend on the natural value of treatment, which is the value that the row would have without
 * intervention. The two-dimensional arrays are indexed by the natural value (0 or 1), then by row.
 */
final class TreatmentRule {
  private final Intervention intervention;
  private final Cohort cohort;
  private final double[] treated;
  private final boolean atEntryOnly;
  private final double[][] applied = new double[2][];
  private final double[][] otherwise = new double[2][];
  private final double[][] chance = new double[2][];

  TreatmentRule(Intervention intervention, String treatment, Cohort cohort) {
    this.intervention = intervention;
    this.cohort = cohort;
    treated = cohort.panel().input(treatment).orElseThrow().values();
    atEntryOnly = cohort.pattern(treatment) == Cohort.TreatmentPattern.BASELINE;
    Strategy strategy = intervention.strategy();

    for (int natural = 0; natural < 2; natural++) {
      Intervention.Choices choices =
          intervention.choices(
              treatment, cohort.panel(), natural, cohort.rows(this::assignsTreatment));
      applied[natural] =
          strategy.start().isPresent()
              ? startProbabilities(strategy.start().orElseThrow(), choices.value(), natural)
              : choices.value();
      otherwise[natural] = choices.otherwise();
      chance[natural] = choices.probability();
    }
  }

  /** The probability of treatment in each row, for a rule that starts it within a grace period. */
  private double[] startProbabilities(Strategy.Start start, double[] condition, int natural) {
    double[] probability = new double[treated.length];
    int waited = -1;
    for (int row = 0; row < treated.length; row++) {
      boolean first = cohort.isFirst(row);
      waited = first ? -1 : waited;
      if (waited < 0 && assignsTreatment(row) && Double.isNaN(condition[row])) {
        throw new InputException(
            cohort.panel().place(row),
            "The strategy '"
                + strategy().name()
                + "' needs '"
                + start.condition()
                + "', which is missing here.",
            "Fill in the columns that it reads.");
      }
      waited += waited >= 0 || condition[row] != 0 ? 1 : 0;
      if (waited >= start.grace() || (!first && treated[row - 1] == 1)) {
        probability[row] = 1;
      } else if (waited >= 0) {
        probability[row] = start.isUniform() ? 1.0 / (start.grace() + 1.0 - waited) : natural;
      }
    }
    return probability;
  }

  Strategy strategy() {
    return intervention.strategy();
  }

  Cohort cohort() {
    return cohort;
  }

  /** Whether chance decides once, at entry, rather than in each row. */
  boolean isPerSubject() {
    return strategy().chance().filter(Strategy.Chance::isPerSubject).isPresent();
  }

  /**
   * Whether the strategy assigns treatment in a row. A baseline treatment is assigned only at
   * entry.
   */
  boolean assignsTreatment(int row) {
    return !atEntryOnly || cohort.isFirst(row);
  }

  /**
   * The probability that one branch of the strategy gives a row its observed treatment, averaged
   * over the natural value.
   *
   * @param observed the model's probability that the natural value is the observed one
   * @param applies whether the branch is that in which chance applies the strategy
   * @param drawn whether to multiply by the chance of the branch
   */
  double probabilityOfObserved(int row, double observed, boolean applies, boolean drawn) {
    double sum = 0;
    for (int natural = 0; natural < 2; natural++) {
      double treats = (applies ? applied : otherwise)[natural][row];
      double branch = !drawn ? 1 : applies ? chance[natural][row] : 1 - chance[natural][row];
      sum +=
          (natural == treated[row] ? observed : 1 - observed)
              * branch
              * (treated[row] == 1 ? treats : 1 - treats);
    }
    return sum;
  }
}
