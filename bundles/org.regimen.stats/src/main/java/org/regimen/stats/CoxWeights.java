package org.regimen.stats;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * How rows count in a partial likelihood. Ordinary weights are the same in all three roles; the
 * case-cohort estimators are the ways of making them differ. Arrays span the whole table.
 *
 * @param counts the people that a row stands for; under Efron's method each is one tied event
 * @param atRisk a person's weight in risk sets, other than that of their own event
 * @param failing their weight in the risk set of their own event
 * @param event the weight of their event; an event of weight 0 is no event
 */
public record CoxWeights(double[] counts, double[] atRisk, double[] failing, double[] event) {

  /** Ordinary weights. */
  public static CoxWeights of(double[] counts, double[] weights) {
    return new CoxWeights(counts, weights, weights, weights);
  }

  /** Every person with weight 1. */
  public static CoxWeights of(double[] counts) {
    double[] ones = new double[counts.length];
    Arrays.fill(ones, 1);
    return of(counts, ones);
  }

  /** The weights of the given rows, which may repeat. */
  public CoxWeights select(int[] rows) {
    double[] ordinary = LinearAlgebra.select(event, rows);
    // Ordinary weights are one array in all three roles, and stay so.
    UnaryOperator<double[]> select =
        role -> role == event ? ordinary : LinearAlgebra.select(role, rows);
    return new CoxWeights(
        LinearAlgebra.select(counts, rows), select.apply(atRisk), select.apply(failing), ordinary);
  }
}
