package org.regimen.simulation;

import java.util.Map;

/**
 * Risks with events in continuous time: exact for the strategies whose hazard is constant, and
 * simulated for the others.
 *
 * @param rates the constant hazards, by strategy
 * @param atWholeTimes the risks under the other strategies, which are known only at whole times
 */
record ExponentialRisks(Map<String, Double> rates, TrueRisks atWholeTimes) implements TrueRisks {
  @Override
  public double risk(String strategy, double time) {
    Double rate = rates.get(strategy);
    if (rate != null) {
      return -StrictMath.expm1(-rate * time);
    }
    return time == Math.rint(time) ? atWholeTimes.risk(strategy, time) : Double.NaN;
  }

  @Override
  public double covariance(String strategy, String other, double time) {
    return rates.containsKey(strategy) || rates.containsKey(other)
        ? 0
        : atWholeTimes.covariance(strategy, other, time);
  }
}
