package org.regimen.formula;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regimen.stats.kernel.BlockArithmetic;

/** What a node computes from its arguments. Equal operations on the same nodes are one node. */
interface Operation {

  /** An operation whose value in a row depends on its arguments in that row alone. */
  interface Pointwise extends Operation {
    void apply(double[][] arguments, double[] out, int size);
  }

  record Constant(double value) implements Pointwise {
    @Override
    public void apply(double[][] arguments, double[] out, int size) {
      Arrays.fill(out, 0, size, value);
    }
  }

  /** An input column, whose values {@link Frame#set} supplies. */
  record Input(String name) implements Operation {}

  /** The first argument some rows earlier; before entry, the second. */
  record Lag(int rows) implements Operation {}

  /** The argument in the subject's first row. */
  record First() implements Operation {}

  /** A running function of the history: cumsum(), cummax(), cummin() or since(). */
  enum RunningFunction implements Operation {
    SUM(0),
    MAX(Double.NEGATIVE_INFINITY),
    MIN(Double.POSITIVE_INFINITY),
    SINCE(0);

    private static final double[] ZEROS = new double[Frame.CAPACITY];

    private final double initial;

    RunningFunction(double initial) {
      this.initial = initial;
    }

    double initial() {
      return initial;
    }

    void update(double[] before, double[] x, double[] out, int size) {
      if (this == SINCE) {
        Arrays.fill(out, 0, size, 1);
        BlockArithmetic.addScaled(1, before, out, size);
        BlockArithmetic.choose(x, ZEROS, out, out, size);
      } else {
        BinaryOperation step =
            this == SUM
                ? BinaryOperation.ADD
                : this == MAX ? BinaryOperation.MAX : BinaryOperation.MIN;
        step.apply(before, x, out, size);
      }
    }
  }

  /** R's ifelse(). The result is missing where the test is missing. */
  record IfElse() implements Pointwise {
    @Override
    public void apply(double[][] arguments, double[] out, int size) {
      BlockArithmetic.choose(arguments[0], arguments[1], arguments[2], out, size);
    }
  }

  /** Looks a value up among ascending keys. A value that is not a key gives {@code otherwise}. */
  final class Lookup implements Pointwise {
    private final double[] keys;
    private final double[] results;
    private final double otherwise;

    Lookup(double[] keys, double[] results, double otherwise) {
      this.keys = keys;
      this.results = results;
      this.otherwise = otherwise;
    }

    @Override
    public void apply(double[][] arguments, double[] out, int size) {
      for (int i = 0; i < size; i++) {
        // Adding 0 turns -0 into 0, which the search would tell apart.
        int found = Arrays.binarySearch(keys, arguments[0][i] + 0.0);
        out[i] = found >= 0 ? results[found] : otherwise;
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Lookup lookup
          && Arrays.equals(keys, lookup.keys)
          && Arrays.equals(results, lookup.results)
          && Double.compare(otherwise, lookup.otherwise) == 0;
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(keys) + Arrays.hashCode(results);
    }
  }

  /** The number of the interval (breaks[j], breaks[j + 1]] that holds a value; missing if none. */
  record Cut(List<Double> breaks) implements Pointwise {
    @Override
    public void apply(double[][] arguments, double[] out, int size) {
      Arrays.fill(out, 0, size, Double.NaN);
      double[] x = arguments[0];
      for (int j = 0; j + 1 < breaks.size(); j++) {
        double low = breaks.get(j);
        double high = breaks.get(j + 1);
        for (int i = 0; i < size; i++) {
          out[i] = x[i] > low && x[i] <= high ? j : out[i];
        }
      }
    }
  }

  /**
   * A non-linear column of Harrell's restricted cubic spline. With c(z) = max(z, 0)^3 and the last
   * two knots s and t, it is [c(x - knot) - c(x - s) (t - knot) / (t - s) + c(x - t) (s - knot) /
   * (t - s)] / (t - first)^2.
   */
  record RestrictedCubic(double knot, double first, double s, double t) implements Pointwise {
    @Override
    public void apply(double[][] arguments, double[] out, int size) {
      double scale = 1 / ((t - first) * (t - first));
      double[] factors = {scale, -scale * (t - knot) / (t - s), scale * (s - knot) / (t - s)};
      BlockArithmetic.cubes(arguments[0], new double[] {knot, s, t}, factors, out, size);
    }
  }

  /** A column of the restricted quadratic spline: max(x - knot, 0)^2 - max(x - last, 0)^2. */
  record RestrictedQuadratic(double knot, double last) implements Pointwise {
    @Override
    public void apply(double[][] arguments, double[] out, int size) {
      double[] x = arguments[0];
      for (int i = 0; i < size; i++) {
        double a = Math.max(x[i] - knot, 0);
        double b = Math.max(x[i] - last, 0);
        out[i] = a * a - b * b;
      }
    }
  }
}
