package org.regimen.stats;

import java.util.stream.IntStream;

/**
 * The weighted Kaplan-Meier risk, or with competing events the Aalen-Johansen cumulative incidence,
 * from rows (start, stop]. The risk at a time includes the events at that time.
 */
public final class ProductLimit {
  private final RiskSets sets;
  private final double[] stop;
  private final int[] outcomeRows;
  private final int[] competingRows;

  /** Prepares the estimator; a row has an event where its element is 1. */
  public ProductLimit(double[] start, double[] stop, double[] outcome, double[] competing) {
    boolean[] event = new boolean[stop.length];
    for (int i = 0; i < event.length; i++) {
      event[i] = outcome[i] == 1 || competing[i] == 1;
    }
    this.stop = stop.clone();
    sets = new RiskSets(start, stop, event, new int[stop.length]);
    outcomeRows = IntStream.range(0, stop.length).filter(i -> outcome[i] == 1).toArray();
    competingRows = IntStream.range(0, stop.length).filter(i -> competing[i] == 1).toArray();
  }

  /**
   * The risk at each of the ascending times. It is NaN after the last row with weight, unless by
   * then everyone at risk has had an event.
   */
  public double[] risk(double[] weights, double[] times) {
    double[] atRisk = sets.sumAtRisk(weights);
    double[] outcomes = sets.sumOfEvents(weights, outcomeRows);
    double[] competing = sets.sumOfEvents(weights, competingRows);
    double end = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < stop.length; i++) {
      end = stop[i] > end && weights[i] > 0 ? stop[i] : end;
    }
    double[] risks = new double[times.length];
    double risk = 0;
    double survival = 1;
    int t = 0;
    for (int k = 0; k < times.length; k++) {
      for (; t < sets.size() && sets.time(t) <= times[k]; t++) {
        if (outcomes[t] + competing[t] > 0) {
          risk += survival * outcomes[t] / atRisk[t];
          survival *= Math.max(0, 1 - (outcomes[t] + competing[t]) / atRisk[t]);
        }
      }
      risks[k] = times[k] <= end || survival < 1e-14 ? risk : Double.NaN;
    }
    return risks;
  }
}
