package org.regimen.stats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;

/**
 * Maximises a concave log likelihood by Newton's method with step halving.
 *
 * <p>Progress is measured by the decrement g' H^-1 g, the squared distance to the maximum in
 * standard errors. The information matrix is the costly part, so it is kept for as long as the
 * decrement falls a hundredfold a step. At a finite maximum the decrement falls quadratically; when
 * a coefficient is infinite it falls by a factor of e a step, which is how separation is told.
 */
final class Newton {
  private static final int MAX_ITERATIONS = 200;

  private static final int MAX_HALVINGS = 40;
  private static final double CONVERGED = 1e-14;

  static final double RANK_TOLERANCE = 1e-10;
  static final double PIVOT_TOLERANCE = 1e-13;

  /** A log likelihood with its derivatives. */
  interface Objective {
    Evaluation evaluate(double[] parameters, boolean withInformation);

    /** The same near a finite maximum, perhaps with 0 in place of the log likelihood. */
    default Evaluation differentiate(double[] parameters, boolean withInformation) {
      return evaluate(parameters, withInformation);
    }
  }

  /** The information has no rows unless it was asked for. */
  record Evaluation(double logLikelihood, double[] gradient, double[][] information) {
    /** Near the maximum, rounding may hide a rise. */
    boolean isNoWorseThan(Evaluation other) {
      return Double.isFinite(logLikelihood)
          && logLikelihood >= other.logLikelihood - 1e-11 * (1 + Math.abs(other.logLikelihood));
    }
  }

  private final Objective objective;
  private final BitSet undetermined;
  private double[] parameters;
  private double[] drift;
  private Evaluation current;
  private Cholesky factor;

  /** How many evaluations in a row, up to this one, had their own information matrix. */
  private int exactSteps = 1;

  private Newton(Objective objective, double[] start) {
    this.objective = objective;
    parameters = start.clone();
    drift = new double[start.length];
    current = objective.evaluate(parameters, true);
    factor = new Cholesky(current.information(), RANK_TOLERANCE, new BitSet());
    undetermined = factor.skipped();
  }

  static Solution maximise(Objective objective, double[] start) {
    return new Newton(objective, start).search();
  }

  /** A cancelled run interrupts its threads, whose fits then end within an iteration. */
  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted");
    }
  }

  private Solution search() {
    // A start from the full-data fit lies about one unit of decrement a parameter away.
    double previous = 500.0 * parameters.length;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      stopIfInterrupted();
      double[] step = factor.solve(current.gradient());
      double decrement = Kernels.dot(step, current.gradient(), step.length);
      double size = 1 + Math.abs(current.logLikelihood());
      boolean creeping = exactSteps > 1 && previous < 1e-7 * size && decrement > 0.1 * previous;
      if (creeping && Arrays.stream(step).anyMatch(change -> Math.abs(change) > 1e-5)) {
        drift = step;
      } else if (decrement > previous) {
        drift = new double[step.length];
      }
      if (decrement < CONVERGED || (creeping && decrement < 1e-11 * size)) {
        Kernels.addScaled(1, step, parameters, step.length);
        return solution(Double.isFinite(size));
      }
      if (!move(step, decrement > 0.01 * previous)) {
        break;
      }
      previous = decrement;
    }
    return solution(false);
  }

  private boolean move(double[] step, boolean refresh) {

    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      boolean exact = refresh || halvings > 0;
      double[] trial = parameters.clone();
      Kernels.addScaled(Math.scalb(1.0, -halvings), step, trial, step.length);
      Evaluation there = objective.evaluate(trial, exact);
      if (there.isNoWorseThan(current)) {
        parameters = trial;
        current = there;
        exactSteps = exact ? exactSteps + 1 : 0;
        if (exact) {
          factor = new Cholesky(there.information(), PIVOT_TOLERANCE, undetermined);
        }
        return true;
      }
    }
    return false;
  }

  private Solution solution(boolean converged) {
    return new Solution(
        parameters, current.logLikelihood(), converged, undetermined, drift, new double[0][]);
  }
}
