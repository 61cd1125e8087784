package org.regimen.estimator.snaft;

import org.regimen.api.Sample;

/** A test of one parameter, whose steps are found exactly. */
interface StepTest {
  /**
   * The test in a sample.
   *
   * @param residuals W(k) (A(k) - p(k)) in each row at which a trial starts
   */
  Steps steps(Sample sample, double[] residuals);
}
