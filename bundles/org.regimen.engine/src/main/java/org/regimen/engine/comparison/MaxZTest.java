package org.regimen.engine.comparison;

import java.util.Arrays;
import java.util.List;

/**
 * The single-step test by the largest |z| (Westfall and Young, Resampling-Based Multiple Testing,
 * 1993). Its null distribution is that of the largest centred |z| in a replicate, so quantities
 * that move together count as one.
 */
final class MaxZTest {
  private final double[] maxima;

  private MaxZTest(double[] maxima) {
    this.maxima = maxima;
  }

  /**
   * The test over several families of quantities, from each family's largest |z| in each replicate.
   * Where a family has NaN or too few replicates, one of its other replicates is used. That loses
   * its correlation with the other families, which makes the test conservative.
   */
  static MaxZTest over(List<double[]> families) {
    double[] maxima =
        new double[families.stream().mapToInt(family -> family.length).max().orElse(0)];
    for (double[] family : families) {
      double[] known = Arrays.stream(family).filter(z -> !Double.isNaN(z)).toArray();
      for (int r = 0; r < maxima.length; r++) {
        boolean own = r < family.length && !Double.isNaN(family[r]);
        maxima[r] = Math.max(maxima[r], own ? family[r] : known[(r + 1) % known.length]);
      }
    }
    return new MaxZTest(maxima);
  }

  /** (1 + the replicates whose largest |z| is at least this one) / (1 + the replicates). */
  double pValue(double z) {
    return (1.0 + Arrays.stream(maxima).filter(maximum -> maximum >= z).count())
        / (1 + maxima.length);
  }
}
