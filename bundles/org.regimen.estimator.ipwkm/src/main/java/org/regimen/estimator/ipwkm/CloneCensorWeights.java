package org.regimen.estimator.ipwkm;

import java.util.BitSet;
import org.regimen.api.Findings;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.weights.InverseWeights;

/**
 * Computes the clone-censor-weight weights of one strategy. A row's factor is the probability of
 * the observed treatment under the strategy, divided by its probability under the treatment model.
 * The weight is the cumulative product, so it is 0 from the first departure from the strategy. If
 * chance decides once for each subject whether the strategy applies, the weight is a mixture of two
 * such products.
 *
 * @param stabilised whether to multiply by the treatment numerator, which is valid only if everyone
 *     who follows the strategy has the same treatment history
 */
record CloneCensorWeights(TreatmentRule rule, boolean stabilised) implements StrategyWeights {
  private static final double MEAN_TOLERATED = 0.25;

  @Override
  public String name() {
    return rule.strategy().name();
  }

  @Override
  public double[] treatmentWeight(InverseWeights.Fitted fitted, Findings findings) {
    Panel panel = rule.cohort().panel();
    double[] model = fitted.probability();
    double[] weights = new double[model.length];
    BitSet impossible = new BitSet();
    boolean perSubject = rule.isPerSubject();
    double sum = 0;
    double people = 0;
    for (int subject = 0; subject < panel.subjects(); subject++) {
      int first = panel.firstRow(subject);
      double applied = fitted.counts()[first] > 0 ? 1 : 0;
      double other = 0;
      for (int row = first; row < panel.firstRow(subject + 1) && applied + other > 0; row++) {
        double before = applied + other;
        if (perSubject && row > first && rule.assignsTreatment(row)) {
          applied *= rule.probabilityOfObserved(row, model[row], true, false) / model[row];
          other *= rule.probabilityOfObserved(row, model[row], false, false) / model[row];
        } else if (rule.assignsTreatment(row)) {
          applied = before * rule.probabilityOfObserved(row, model[row], true, true) / model[row];
          other = before * rule.probabilityOfObserved(row, model[row], false, true) / model[row];
        }
        weights[row] = applied + other;
        impossible.set(row, model[row] == 1 && weights[row] < before * (1 - 1e-9));
      }
      sum += fitted.counts()[first] * (applied + other);
      people += fitted.counts()[first];
    }
    check(impossible, sum / people, panel, findings);
    return stabilised ? Rows.product(fitted.stabiliser(), weights) : weights;
  }

  /**
   * Warns of failures of positivity. The unstabilised weight is a martingale, so its last value
   * should have mean 1 over all subjects.
   */
  private void check(BitSet impossible, double mean, Panel panel, Findings findings) {
    if (!impossible.isEmpty()) {
      findings.warning(
          panel.place(impossible.nextSetBit(0)),
          "Positivity fails for '%s' in %s: it asks for a treatment that has no chance there, so nobody stands for those people and its risk is biased."
              .formatted(name(), panel.count(impossible.stream().toArray())),
          "Limit the strategy to what the treatment's pattern and model allow.");
    } else if (Math.abs(mean - 1) > MEAN_TOLERATED) {
      findings.warning(
          rule.strategy().origin(),
          "Over all subjects, the last unstabilised treatment weight under '%s' has mean %s, which is far from 1."
              .formatted(name(), Numbers.round(mean, 2)),
          "Its followers do not stand for the cohort to the end. See follow-up.csv; check the treatment model, report earlier, or allow a grace period.");
    }
  }
}
