package org.regimen.stats.internal.optim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * Refits a model from the maximum of a similar likelihood. It computes the information matrix once,
 * and then follows gradients alone, correcting that matrix by BFGS. At any trouble it gives up, and
 * {@link NewtonRaphson} must start afresh and find the cause.
 *
 * <p>This saves 32% of the weighted Cox model's bootstrap benchmark.
 */
public final class QuasiNewton {
  private static final int MAX_ITERATIONS = 30;

  /** It gives up when the decrement has not fallen fivefold in two steps. */
  private static final double LEAST_PROGRESS = 5;

  /**
   * A decrement of 1e-12 is a millionth of a standard error, and the last step shrinks it further.
   */
  private static final double CONVERGED = 1e-12;

  private final Cholesky initialInformation;
  private final List<Secant> secants = new ArrayList<>();

  /** A step, the fall in the gradient over it, and their dot product. */
  private record Secant(double[] step, double[] fall, double product) {}

  private QuasiNewton(Cholesky known) {
    this.initialInformation = known;
  }

  /**
   * Searches from a point near the maximum. There is no solution if the information there lacks
   * full rank, or if the search gives up. The solution's log likelihood is that of {@link
   * NewtonRaphson.Objective#differentiate}.
   */
  public static Optional<Solution> maximise(NewtonRaphson.Objective objective, double[] start) {
    NewtonRaphson.Evaluation first = objective.differentiate(start, true);
    Cholesky factor = new Cholesky(first.information(), NewtonRaphson.RANK_TOLERANCE, new BitSet());
    return factor.skipped().isEmpty()
        ? new QuasiNewton(factor).search(objective, start, first)
        : Optional.empty();
  }

  private Optional<Solution> search(
      NewtonRaphson.Objective objective, double[] start, NewtonRaphson.Evaluation first) {
    double[] parameters = start;
    NewtonRaphson.Evaluation current = first;
    double[] decrements = new double[MAX_ITERATIONS];
    for (int k = 0; k < MAX_ITERATIONS; k++) {
      NewtonRaphson.stopIfInterrupted();
      double[] step = direction(current.gradient());
      decrements[k] = LinearAlgebra.dot(step, current.gradient(), step.length);
      double[] next = parameters.clone();
      LinearAlgebra.addScaled(1, step, next, step.length);
      if (decrements[k] < CONVERGED) {
        return Optional.of(Solution.at(next, current.logLikelihood()));
      }
      if (k >= 2 && decrements[k] * LEAST_PROGRESS > decrements[k - 2]) {
        break;
      }
      NewtonRaphson.Evaluation there = objective.differentiate(next, false);
      // By the trapezoid rule, the step raises the log likelihood by half of this.
      double rise = decrements[k] + LinearAlgebra.dot(step, there.gradient(), step.length);
      if (!(rise > 0 && there.isNoWorseThan(current))) {
        break;
      }
      addSecant(step, difference(current.gradient(), there.gradient()));
      parameters = next;
      current = there;
    }
    return Optional.empty();
  }

  private void addSecant(double[] step, double[] fall) {
    double product = LinearAlgebra.dot(step, fall, step.length);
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
      shares[k] = LinearAlgebra.dot(secant.step(), rest, size) / secant.product();
      LinearAlgebra.addScaled(-shares[k], secant.fall(), rest, size);
    }
    double[] direction = initialInformation.solve(rest);
    for (int k = 0; k < shares.length; k++) {
      Secant secant = secants.get(k);
      double back = LinearAlgebra.dot(secant.fall(), direction, size) / secant.product();
      LinearAlgebra.addScaled(shares[k] - back, secant.step(), direction, size);
    }
    return direction;
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    LinearAlgebra.addScaled(-1, b, difference, a.length);
    return difference;
  }
}
