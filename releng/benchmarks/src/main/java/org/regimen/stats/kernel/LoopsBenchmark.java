package org.regimen.stats.kernel;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time that the hottest loops take for one row of a block that is in cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(LoopsBenchmark.ROWS)
// With -Xbatch the warm-up waits for the compiler, which on a busy machine it would not outlast.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xbatch", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class LoopsBenchmark {
  static final int ROWS = 256;

  @Param({"plain", "vector"})
  public String kind = "plain";

  private final double[][] x = new double[6][];
  private final double[] slopes = {0.1, -0.2, 0.3, -0.4};
  private final double[] out = new double[ROWS];
  private Loops loops = new Loops();

  @Setup
  public void fill() {
    Random random = new Random(1);
    Arrays.setAll(x, j -> random.doubles(ROWS).toArray());
    if (kind.equals("vector")) {
      loops = LoopSelector.vectorLoops().orElseThrow();
    }
  }

  @Benchmark
  public void predictorOfFour() {
    loops.addFour(slopes, x, 0, out, 0, ROWS);
  }

  @Benchmark
  public void gradientOfThree() {
    loops.dotThree(x[0], x[1], x[2], x[3], ROWS, out);
  }

  @Benchmark
  public void informationOfNine() {
    loops.dotNine(x, x[3], x[4], x[5], ROWS, out);
  }

  /** It has one form, which the compiler turns into vectors. */
  @Benchmark
  public void probability() {
    Exponentials.expit(x[0], out, ROWS);
  }

  @Benchmark
  public void spline() {
    loops.cubes(x[0], slopes, slopes, out, 0, ROWS);
  }
}
