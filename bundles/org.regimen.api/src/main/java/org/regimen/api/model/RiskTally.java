package org.regimen.api.model;

import java.util.Arrays;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Result;
import org.regimen.formula.Frame;
import org.regimen.stats.MarginalHazardRatio;

/**
 * Accumulates the weighted mean risk of histories within each of the {@link Populations}, from
 * their discrete-time hazards. No event is drawn: with outcome hazards p and competing hazards q, a
 * history's risk is the sum over k of p[k] (1 - q[k]) times the product over j before k of (1 -
 * p[j]) (1 - q[j]).
 */
public final class RiskTally {
  /** The option by which an analysis turns hazard ratios off. */
  public static final Option<Boolean> HAZARD_RATIO =
      Option.flag(
              "hazard_ratio",
              "Whether to give each strategy's hazard ratio against the reference, over all of follow-up.")
          .orElse(true);

  private final Populations populations;
  private final int groups;
  private final double[][] weights;
  private final double[] totals;
  private final double[][] atRisk;
  private final double[][] events;
  private final double[] survival = new double[Frame.CAPACITY];
  private final double[] failing = new double[Frame.CAPACITY];
  private int size;

  /** An empty tally over a number of intervals. */
  public RiskTally(Populations populations, int steps) {
    this.populations = populations;
    groups = populations.names().size();
    weights = new double[groups][Frame.CAPACITY];
    totals = new double[groups];
    atRisk = new double[groups][steps];
    events = new double[groups][steps];
  }

  /** Starts a block of histories, each from a subject and with a weight. */
  public void begin(int[] subjects, double[] historyWeights) {
    size = subjects.length;
    Arrays.fill(survival, 1);
    for (int g = 0; g < groups; g++) {
      for (int i = 0; i < size; i++) {
        weights[g][i] = populations.contains(g, subjects[i]) ? historyWeights[i] : 0;
        totals[g] += weights[g][i];
      }
    }
  }

  /** Adds the hazards of an interval. The competing event comes first within it. */
  public void add(int step, double[] outcome, double[] competing) {
    for (int i = 0; i < size; i++) {
      failing[i] = survival[i] * outcome[i] * (1 - competing[i]);
    }
    for (int g = 0; g < groups; g++) {
      atRisk[g][step] += sum(g, survival);
      events[g][step] += sum(g, failing);
    }
    for (int i = 0; i < size; i++) {
      survival[i] *= (1 - outcome[i]) * (1 - competing[i]);
    }
  }

  /** For each history of the block, its probability of no event in the intervals added so far. */
  public double[] survival() {
    return survival;
  }

  /** For each history of the block, its probability of the outcome in the interval added last. */
  public double[] failing() {
    return failing;
  }

  /** The weighted sum of one value for each history, over the block's histories in a group. */
  public double sum(int group, double[] values) {
    double[] weight = weights[group];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += weight[i] * values[i];
    }
    return sum;
  }

  /** The total weight of a group's histories so far. */
  public double total(int group) {
    return totals[group];
  }

  /** A group's risk under a strategy, at the first interval's start and each interval's end. */
  public Curve risk(int group, String strategy, double[] times) {
    double[] risk = new double[times.length];
    for (int k = 1; k < risk.length; k++) {
      risk[k] = Math.min(1, risk[k - 1] + events[group][k - 1] / totals[group]);
    }
    return Curve.of(
        Key.of(Estimand.RISK, strategy).withTerm(populations.names().get(group)), times, risk);
  }

  /** Reports each group's cause-specific hazard ratio against another tally, over all intervals. */
  public void reportHazardRatios(
      String strategy, String referenceName, RiskTally reference, Result.Builder out) {
    for (int g = 0; g < groups; g++) {
      Key key =
          Key.of(Estimand.HAZARD_RATIO, strategy)
              .against(referenceName)
              .withTerm(populations.names().get(g));
      out.add(Estimate.of(key, MarginalHazardRatio.of(arm(g), reference.arm(g))));
    }
  }

  private MarginalHazardRatio.Arm arm(int group) {
    return new MarginalHazardRatio.Arm(
        Arrays.stream(atRisk[group]).map(sum -> sum / totals[group]).toArray(),
        Arrays.stream(events[group]).map(sum -> sum / totals[group]).toArray());
  }
}
