package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Minimises a statistic over some of the parameters by Nelder and Mead's method. It moves along
 * axes on which one unit changes psi'x by 1 in root mean square, so a modifier's origin and unit do
 * not matter.
 */
final class NelderMeadSearch {
  private static final double START_DISTANCE = 0.75;

  /** A simplex has converged at this share of its first size. */
  private static final double CONVERGED_SIZE = 0.05;

  private static final double SYMMETRY = 1e-6;
  private static final int ITERATIONS_PER_PARAMETER = 100;

  /**
   * The sizes of successive simplexes. A simplex stalls on a flat step of the statistic, so the
   * search restarts with a smaller one that faces the other way.
   */
  private static final double[] SIMPLEX_SIZES = {0.3, -0.1, 0.03};

  private final ToDoubleFunction<double[]> statistic;
  private final RealMatrix moments;
  private final int[] free;
  private final PsiRange bounds;
  private final RealMatrix axes;

  /** A value of psi with its statistic. */
  record Point(double[] psi, double statistic) {}

  /** Searches over the free parameters, given the mean of x x', which is positive definite. */
  NelderMeadSearch(
      ToDoubleFunction<double[]> statistic, RealMatrix moments, int[] free, PsiRange bounds) {
    this.statistic = statistic;
    this.moments = moments;
    this.free = free;
    this.bounds = bounds;
    // With L L' the moments of the free columns, the axes are the columns of inverse(L').
    RealMatrix upper =
        new CholeskyDecomposition(moments.getSubMatrix(free, free), SYMMETRY, 0).getLT();
    axes = new LUDecomposition(upper, 0).getSolver().getInverse();
  }

  /**
   * Searches from a centre and from either side of it on each axis, and returns the minima found,
   * the best first.
   */
  List<Point> around(double[] centre) {
    List<Point> ends = new ArrayList<>(List.of(from(centre)));
    for (int axis = 0; axis < free.length; axis++) {
      for (int side : new int[] {-1, 1}) {
        double[] offset = new double[free.length];
        offset[axis] = side * START_DISTANCE;
        ends.add(from(moved(centre, axes.operate(offset))));
      }
    }
    ends.sort(Comparator.comparingDouble(Point::statistic));
    return ends;
  }

  /** Returns the minimum found from one starting point. */
  Point from(double[] start) {
    double[] inside = start.clone();
    Arrays.stream(free).forEach(j -> inside[j] = bounds.clamp(inside[j]));
    Point best = new Point(inside, Double.POSITIVE_INFINITY);
    for (double size : SIMPLEX_SIZES) {
      double[] origin = best.psi();
      PointValuePair end =
          new SimplexOptimizer(
                  new SimplePointChecker<>(
                      -1, CONVERGED_SIZE * Math.abs(size), ITERATIONS_PER_PARAMETER * free.length))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(offset -> bounded(moved(origin, axes.operate(offset)))),
                  GoalType.MINIMIZE,
                  new InitialGuess(new double[free.length]),
                  new NelderMeadSimplex(free.length, size));
      best = new Point(moved(origin, axes.operate(end.getPoint())), end.getValue());
    }
    return best;
  }

  /** Gives a held parameter a new value, and moves the free ones so that psi'x changes least. */
  double[] holding(double[] psi, int held, double value) {
    double[] pull =
        Arrays.stream(free)
            .mapToDouble(j -> moments.getEntry(j, held) * (psi[held] - value))
            .toArray();
    double[] shifted = moved(psi, axes.operate(axes.preMultiply(pull)));
    shifted[held] = value;
    return shifted;
  }

  /**
   * The change in a held parameter that changes psi'x by 1 in root mean square, after the free
   * parameters have compensated as far as they can.
   */
  double unit(int held) {
    double[] direction = holding(new double[moments.getRowDimension()], held, 1);
    return 1 / Math.sqrt(EffectModifiers.dot(direction, moments.operate(direction)));
  }

  private double[] moved(double[] psi, double[] changes) {
    double[] moved = psi.clone();
    for (int k = 0; k < free.length; k++) {
      moved[free[k]] += changes[k];
    }
    return moved;
  }

  private double bounded(double[] psi) {
    return Arrays.stream(free).allMatch(j -> bounds.contains(psi[j]))
        ? statistic.applyAsDouble(psi)
        : Double.POSITIVE_INFINITY;
  }
}
