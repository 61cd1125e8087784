package org.regimen.estimator.snaft;

import java.util.List;
import org.regimen.api.Result;
import org.regimen.api.Sample;

/** Solves U(psi) = 0, and in the cohort itself inverts the test and reports on it. */
interface Solver {
  /**
   * The parameters in a sample.
   *
   * @param residuals W(k) (A(k) - p(k)) in each row at which a trial starts
   */
  List<Parameter> solve(Sample sample, double[] residuals, Result.Builder out);
}
