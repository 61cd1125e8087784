package org.regimen.estimator.snaft;

import org.regimen.api.Sample;

/**
 * A test of a single parameter, whose statistic is a step function of psi that is found exactly.
 */
interface StepStatistic {
  /**
   * Computes the step function in a sample.
   *
   * @param residuals W(k) (A(k) - p(k)) in each row at which a trial starts
   */
  ScoreStepFunction steps(Sample sample, double[] residuals);
}
