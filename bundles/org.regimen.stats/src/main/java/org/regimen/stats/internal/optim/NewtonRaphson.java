package org.regimen.stats.internal.optim;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * Maximises a concave log likelihood by Newton's method with step halving.
 *
 * <p>Progress is measured by the decrement g' H^-1 g, the squared distance to the maximum in
 * standard errors. At a finite maximum the decrement falls quadratically; when a coefficient is
 * infinite it falls by a factor of e a step, which is how separation is detected.
 */
public final class NewtonRaphson {
  private static final int MAX_ITERATIONS = 200;

  private static final int MAX_HALVINGS = 40;
  private static final double CONVERGED = 1e-14;

  /**
   * A step that keeps less than this share of the information on a parameter is halved. Under
   * separation one long step could otherwise go so far that the gradient rounds to 0, as at a
   * finite maximum.
   */
  private static final double LEAST_INFORMATION_KEPT = 1e-4;

  static final double RANK_TOLERANCE = 1e-10;
  static final double PIVOT_TOLERANCE = 1e-13;

  /** A log likelihood with its derivatives. */
  public interface Objective {
    Evaluation evaluate(double[] parameters, boolean withInformation);

    /** As {@link #evaluate} near a finite maximum, but it may give 0 for the log likelihood. */
    default Evaluation differentiate(double[] parameters, boolean withInformation) {
      return evaluate(parameters, withInformation);
    }

    /** The share of a step, at most 1, after which the derivatives can still be trusted. */
    default double safeShare(double[] step) {
      return 1;
    }
  }

  /** The information has no rows unless it was asked for. */
  public record Evaluation(double logLikelihood, double[] gradient, double[][] information) {
    /** Allows for rounding error, which near the maximum may exceed the true rise. */
    boolean isNoWorseThan(Evaluation other) {
      return Double.isFinite(logLikelihood)
          && logLikelihood >= other.logLikelihood - 1e-11 * (1 + Math.abs(other.logLikelihood));
    }
  }

  private final Objective objective;
  private final BitSet undetermined;
  private final Map<Integer, double[]> flatDirections = new HashMap<>();
  private double[] parameters;
  private double[] separation;
  private Evaluation current;
  private Cholesky factor;

  private NewtonRaphson(Objective objective, double[] start) {
    this.objective = objective;
    parameters = start.clone();
    separation = new double[start.length];
    current = objective.evaluate(parameters, true);
    factor = new Cholesky(current.information(), RANK_TOLERANCE, new BitSet());
    undetermined = factor.skipped();
    undetermined.stream().forEach(k -> flatDirections.put(k, flatDirection(k)));
  }

  /**
   * The v with H v = 0 whose element k is -1: column k of H regressed on the determined columns.
   */
  private double[] flatDirection(int k) {
    double[][] lower = current.information();
    double[] column = new double[lower.length];
    Arrays.setAll(column, j -> lower[Math.max(j, k)][Math.min(j, k)]);
    double[] direction = factor.solve(column);
    direction[k] = -1;
    return direction;
  }

  public static Solution maximise(Objective objective, double[] start) {
    return new NewtonRaphson(objective, start).search();
  }

  /** The parameters on which the likelihood has no information at a point. */
  public static BitSet undetermined(Objective objective, double[] point) {
    return new NewtonRaphson(objective, point).undetermined;
  }

  /** A cancelled run interrupts its threads, whose fits then end within an iteration. */
  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted");
    }
  }

  private Solution search() {
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      stopIfInterrupted();
      double[] step = factor.solve(current.gradient());
      double decrement = LinearAlgebra.dot(step, current.gradient(), step.length);
      double size = 1 + Math.abs(current.logLikelihood());
      // Under separation the decrement is small, yet falls by less than tenfold a step.
      boolean linear = previous < 1e-7 * size && decrement > 0.1 * previous;
      boolean moving = Arrays.stream(step).anyMatch(change -> Math.abs(change) > 1e-5);
      if (linear && moving) {
        separation = step;
      } else if (decrement > previous || (!moving && hasAllPivots())) {
        // The coefficients have come to rest, or the slow steps have ended, so the maximum is
        // finite.
        separation = new double[step.length];
      }
      if (decrement < CONVERGED || (linear && decrement < 1e-11 * size)) {
        LinearAlgebra.addScaled(1, step, parameters, step.length);
        return solution(Double.isFinite(size));
      }
      if (!move(step)) {
        break;
      }
      previous = decrement;
    }
    return solution(false);
  }

  /**
   * Far into separation a pivot is lost to rounding, which stops its coefficient short of the
   * limit.
   */
  private boolean hasAllPivots() {
    return factor.skipped().equals(undetermined);
  }

  private boolean move(double[] step) {
    double safe = objective.safeShare(step);

    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {

      double[] next = parameters.clone();
      LinearAlgebra.addScaled(Math.scalb(safe, -halvings), step, next, step.length);
      Evaluation there = objective.evaluate(next, true);
      Cholesky nextFactor = new Cholesky(there.information(), PIVOT_TOLERANCE, undetermined);
      if (there.isNoWorseThan(current)
          && nextFactor.keepsPivotsOf(factor, LEAST_INFORMATION_KEPT)) {
        parameters = next;
        current = there;
        factor = nextFactor;
        return true;
      }
    }
    return false;
  }

  private Solution solution(boolean converged) {
    return new Solution(
        parameters,
        current.logLikelihood(),
        converged,
        undetermined,
        flatDirections,
        separation,
        new double[0][]);
  }
}
