package org.regimen.estimator.snaft;

import java.util.List;
import org.regimen.api.Result;
import org.regimen.api.Sample;

/**
 * Solves the estimating equation U(psi) = 0. In the original sample it also inverts the test for
 * confidence limits, and reports diagnostics.
 */
interface PsiSolver {
  /**
   * Estimates the parameters in a sample.
   *
   * @param residuals W(k) (A(k) - p(k)) in each row at which a trial starts
   */
  List<PsiEstimate> solve(Sample sample, double[] residuals, Result.Builder out);
}
