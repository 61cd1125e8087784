package org.regimen.stats.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs each vector loop beside its plain form, to test that this runtime gives the same bits for
 * both.
 */
final class VectorSelfTest {
  static final int COLUMNS = 6;
  static final int ROWS = 80;

  private static final double[] CONSTANTS = {0.3, -1.1, 0.7, 2.9};

  private VectorSelfTest() {}

  /** Whether some loops give the bits of the plain ones, in the first n rows of the columns. */
  static boolean agrees(Loops loops, double[][] columns, int n) {
    return Arrays.deepEquals(written(loops, columns, n), written(new Loops(), columns, n));
  }

  static double[][] columns(long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(ROWS, -7, 7).toArray())
        .limit(COLUMNS)
        .toArray(double[][]::new);
  }

  private static double[][][] written(Loops loops, double[][] columns, int n) {
    int whole = n & -Loops.LANES;
    List<Consumer<double[][]>> calls =
        List.of(
            x -> loops.addOne(CONSTANTS[0], x[0], x[1], 0, n),
            x -> loops.addFour(CONSTANTS, x, 0, x[5], 0, n),
            x -> loops.multiply(x[0], x[1], x[2], 0, n),
            x -> loops.dotThree(x[0], x[1], x[2], x[3], whole, x[4]),
            x -> loops.dotNine(x, x[2], x[3], x[4], whole, x[5]),
            x -> loops.binomial(x[0], x[1], x[2], x[3], x[4], x[5], 0, n),
            x -> loops.cubes(x[0], CONSTANTS, CONSTANTS, x[1], 0, n),
            x -> loops.compare(x[0], x[1], CONSTANTS, x[2], 0, n),
            x -> loops.choose(x[0], x[1], x[2], x[3], 0, n),
            x -> x[1][0] = loops.allFinite(x[0], 0, n) ? 1 : 0,
            x -> x[1][0] = loops.allBetween(x[0], -6.8, 6.9, 0, n) ? 1 : 0);
    double[][][] written = new double[calls.size()][][];
    for (int k = 0; k < written.length; k++) {
      written[k] = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
      calls.get(k).accept(written[k]);
    }
    return written;
  }
}
