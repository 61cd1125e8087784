package org.regimen.stats.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plain loops against the obvious formulas, and the vector loops against the plain ones. */
class LoopsTest {
  private static final double[] AWKWARD = {
    0,
    -0.0,
    1,
    -1,
    707.9,
    -750,
    1e300,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  private static double[] normals(Random random, int n, double spread) {
    return DoubleStream.generate(() -> spread * random.nextGaussian()).limit(n).toArray();
  }

  @Test
  void expitKeepsItsDigitsInBothTails() {
    for (double spread : new double[] {1e-9, 1, 10, 150}) {
      double[] x = normals(new Random(1), 2000, spread);
      double[] p = new double[x.length];
      BlockArithmetic.expit(x, p, x.length);
      for (int i = 0; i < x.length; i++) {
        double exact = 1 / (1 + StrictMath.exp(-x[i]));
        assertThat(p[i]).isCloseTo(exact, within(4 * Math.ulp(exact)));
      }
    }
  }

  @Test
  void expitReachesItsLimits() {
    double[] x = {0, -750, 750, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN};
    double[] p = new double[x.length];
    BlockArithmetic.expit(x, p, x.length);
    assertThat(Arrays.toString(p)).isEqualTo("[0.5, 0.0, 1.0, 0.0, 1.0, NaN]");
  }

  @Test
  void expitDoesNotDependOnTheOtherValues() {
    double[] x = {-707.5, 707.5, -708.01, 30, Double.NaN, 1e300, -1e18, 6.2e15};
    double[] together = new double[x.length];
    BlockArithmetic.expit(x, together, x.length);
    for (int i = 0; i < x.length; i++) {
      double[] alone = new double[1];
      BlockArithmetic.expit(new double[] {x[i]}, alone, 1);
      assertThat(alone).isEqualTo(new double[] {together[i]});
    }
    assertThat(together).endsWith(1, 0, 1);
  }

  @Test
  void binomialIsTheLogLikelihoodWithItsDerivatives() {
    for (double eta : normals(new Random(2), 500, 12)) {
      for (int y = 0; y <= 1; y++) {
        double[] score = new double[1];
        double[] curvature = new double[1];
        double sum =
            BlockArithmetic.binomial(
                new double[] {eta}, new double[] {y}, new double[] {2.5}, score, curvature, 1);
        double against = StrictMath.exp(y == 1 ? -eta : eta);
        assertThat(sum).isCloseTo(-2.5 * StrictMath.log1p(against), withinPercentage(2e-13));
        assertThat(score[0])
            .isCloseTo(2.5 * (2 * y - 1) * against / (1 + against), withinPercentage(2e-13));
        assertThat(curvature[0])
            .isCloseTo(2.5 * against / (1 + against) / (1 + against), withinPercentage(2e-13));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 7", "3, 8", "4, 29", "11, 256"})
  void sumsAreThoseOfTheObviousLoops(int p, int n) {
    Random random = new Random(3);
    double[][] x =
        Stream.generate(() -> normals(random, n + 5, 1)).limit(p).toArray(double[][]::new);
    double[] w = normals(random, n + 5, 1);
    double[] products = new double[p];
    double[][] cross = new double[p][p];
    new ProductSums().addProducts(x, p, w, n, products, 0);
    new ProductSums().addCrossProducts(x, w, n, cross);
    for (int j = 0; j < p; j++) {
      double[] a = x[j];
      assertThat(products[j])
          .isCloseTo(IntStream.range(0, n).mapToDouble(i -> a[i] * w[i]).sum(), within(1e-12));
      for (int k = 0; k <= j; k++) {
        double[] b = x[k];
        assertThat(cross[j][k])
            .isCloseTo(
                IntStream.range(0, n).mapToDouble(i -> a[i] * w[i] * b[i]).sum(), within(1e-12));
      }
    }
  }

  @Test
  void vectorLoopsGiveTheSameBits() {
    HotSpotDiagnosticMXBean options =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    assumeTrue(
        System.getProperty("os.arch").matches("amd64|x86_64")
            && Integer.parseInt(options.getVMOption("UseAVX").getValue()) >= 2);
    Loops vector = LoopSelector.vectorLoops().orElseThrow();
    for (int n = 0; n < VectorSelfTest.ROWS; n++) {
      double[][] x = VectorSelfTest.columns(n);
      assertThat(VectorSelfTest.agrees(vector, x, n)).as("%d rows", n).isTrue();
      Random random = new Random(n);
      for (int k = 0; k < 240; k++) {
        x[k % VectorSelfTest.COLUMNS][random.nextInt(VectorSelfTest.ROWS)] =
            AWKWARD[random.nextInt(AWKWARD.length)];
      }
      assertThat(VectorSelfTest.agrees(vector, x, n)).as("%d awkward rows", n).isTrue();
    }
  }

  @Test
  void theTrialRefusesLoopsThatRoundOtherwise() {
    Loops fused =
        new Loops() {
          @Override
          void addOne(double slope, double[] x, double[] sum, int from, int to) {
            for (int i = from; i < to; i++) {
              sum[i] = Math.fma(slope, x[i], sum[i]);
            }
          }
        };
    assertThat(VectorSelfTest.agrees(fused, VectorSelfTest.columns(1), VectorSelfTest.ROWS))
        .isFalse();
  }
}
