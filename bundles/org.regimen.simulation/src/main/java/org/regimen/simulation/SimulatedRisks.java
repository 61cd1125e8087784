package org.regimen.simulation;

import java.util.List;

/**
 * Risks as means over simulated people. Each person is followed under every strategy with the same
 * random numbers, which makes contrasts more precise than the risks.
 */
final class SimulatedRisks implements TrueRisks {
  private final List<String> strategies;
  private final double period;
  private final int people;
  private final double[][] sums;
  private final double[][][] products;

  /** One person's risk under a strategy, by the end of each period. */
  interface IndividualRisks {
    double[] risks(int person, String strategy);
  }

  SimulatedRisks(
      List<String> strategies, int periods, double period, int people, IndividualRisks history) {
    this.strategies = strategies;
    this.period = period;
    this.people = people;
    int count = strategies.size();
    sums = new double[count][periods + 1];
    products = new double[count][count][periods + 1];
    double[][] risks = new double[count][];
    for (int person = 0; person < people; person++) {
      for (int a = 0; a < count; a++) {
        risks[a] = history.risks(person, strategies.get(a));
        for (int k = 0; k < periods; k++) {
          sums[a][k + 1] += risks[a][k];
          for (int b = 0; b <= a; b++) {
            products[a][b][k + 1] += risks[a][k] * risks[b][k];
          }
        }
      }
    }
  }

  /**
   * Returns the number of periods that have ended by a time. Events fall at the ends of periods, so
   * a risk is a step function.
   */
  private int periodsEnded(double time) {
    return (int) Math.floor(time / period);
  }

  @Override
  public double risk(String strategy, double time) {
    return sums[strategies.indexOf(strategy)][periodsEnded(time)] / people;
  }

  @Override
  public double covariance(String strategy, String other, double time) {
    int a = strategies.indexOf(strategy);
    int b = strategies.indexOf(other);
    double meanProduct = products[Math.max(a, b)][Math.min(a, b)][periodsEnded(time)] / people;
    return (meanProduct - risk(strategy, time) * risk(other, time)) / (people - 1);
  }
}
