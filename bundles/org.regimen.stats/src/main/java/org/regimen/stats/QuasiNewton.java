package org.regimen.stats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Goes from the maximum of a similar likelihood to that of this one with gradients alone,
 * correcting the known information matrix by BFGS. It is only a short cut: at any trouble it gives
 * up, and {@link Newton} takes over from there and names the cause.
 */
final class QuasiNewton {
  private static final int MAX_ITERATIONS = 30;

  /** It gives up when the decrement has not fallen fivefold in two steps. */
  private static final double LEAST_PROGRESS = 5;

  private final Cholesky known;
  private final List<Secant> secants = new ArrayList<>();

  /** A step, the fall in the gradient over it, and their dot product. */
  private record Secant(double[] step, double[] fall, double product) {}

  private QuasiNewton(Cholesky known) {
    this.known = known;
  }

  /**
   * Searches until the decrement is below the tolerance; if it gives up, it has not converged. The
   * solution's log likelihood is that of {@link Newton.Objective#differentiate}.
   */
  static Solution maximise(Newton.Objective objective, Solution near, double tolerance) {
    double[] start = near.parameters();
    return new QuasiNewton(near.factor())
        .search(objective, start, objective.differentiate(start, false), tolerance);
  }

  /** The same with the likelihood's own information at the start, which must have full rank. */
  static Solution maximise(Newton.Objective objective, double[] start, double tolerance) {
    Newton.Evaluation first = objective.differentiate(start, true);
    Cholesky factor = new Cholesky(first.information(), Newton.RANK_TOLERANCE, new BitSet());
    return factor.skipped().isEmpty()
        ? new QuasiNewton(factor).search(objective, start, first, tolerance)
        : Solution.at(start, Double.NaN, false);
  }

  private Solution search(
      Newton.Objective objective, double[] start, Newton.Evaluation first, double tolerance) {
    double[] parameters = start;
    Newton.Evaluation current = first;
    double[] decrements = new double[MAX_ITERATIONS];
    for (int k = 0; k < MAX_ITERATIONS; k++) {
      Newton.stopIfInterrupted();
      double[] step = direction(current.gradient());
      decrements[k] = Kernels.dot(step, current.gradient(), step.length);
      double[] trial = parameters.clone();
      Kernels.addScaled(1, step, trial, step.length);
      if (decrements[k] < tolerance
          || (k > 0 && isLast(decrements[k], decrements[k - 1], tolerance))) {
        return Solution.at(trial, current.logLikelihood(), true);
      }
      if (k >= 2 && decrements[k] * LEAST_PROGRESS > decrements[k - 2]) {
        break;
      }
      Newton.Evaluation there = objective.differentiate(trial, false);
      // By the trapezoid rule, the step raises the log likelihood by half of this.
      double rise = decrements[k] + Kernels.dot(step, there.gradient(), step.length);
      if (!(rise > 0 && there.isNoWorseThan(current))) {
        break;
      }
      learn(step, difference(current.gradient(), there.gradient()));
      parameters = trial;
      current = there;
    }
    return Solution.at(parameters, current.logLikelihood(), false);
  }

  /**
   * Whether the coming step will leave less than the tolerance, even if it shrinks the decrement a
   * hundred times less than the one before did.
   */
  private static boolean isLast(double decrement, double previous, double tolerance) {
    return decrement < 1000 * tolerance && decrement * (100 * decrement / previous) < tolerance;
  }

  private void learn(double[] step, double[] fall) {
    double product = Kernels.dot(step, fall, step.length);
    if (product > 0) {
      secants.add(new Secant(step, fall, product));
    }
  }

  /** The two-loop recursion of Nocedal (1980). */
  private double[] direction(double[] gradient) {
    int size = gradient.length;
    double[] rest = gradient.clone();
    double[] shares = new double[secants.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      Secant secant = secants.get(k);
      shares[k] = Kernels.dot(secant.step(), rest, size) / secant.product();
      Kernels.addScaled(-shares[k], secant.fall(), rest, size);
    }
    double[] direction = known.solve(rest);
    for (int k = 0; k < shares.length; k++) {
      Secant secant = secants.get(k);
      double back = Kernels.dot(secant.fall(), direction, size) / secant.product();
      Kernels.addScaled(shares[k] - back, secant.step(), direction, size);
    }
    return direction;
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    Kernels.addScaled(-1, b, difference, a.length);
    return difference;
  }
}
