package org.regimen.estimator.casecohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.model.CoxModel;
import org.regimen.data.Rows;
import org.regimen.stats.Influence;

/**
 * The design-based variance, as in R's cch: the inverse information, plus the variance from drawing
 * the subcohort. Each stratum adds (1 - n / N) times the sum of squares of its members' influence
 * values, where n of its N subjects were drawn.
 */
final class DesignVariance {
  private DesignVariance() {}

  /**
   * Returns the variance of a fit. For Prentice's method, the caller passes the Self-Prentice fit
   * and method instead.
   */
  static double[][] of(CoxModel.Fitted fit, PseudoLikelihood method, Subcohort design) {
    double[][] variance = fit.variance();
    double[][] influence = fit.influence().atRisk();
    for (int l = 0; l < design.strata(); l++) {
      int[] drawn = drawn(l, method, design);
      double unsampled = unsampled(l, method, design);
      // Borgan's estimators use a covariance with divisor n - 1.
      double factor = unsampled * (method.needsStrata() ? drawn.length / (drawn.length - 1.0) : 1);
      add(
          variance,
          factor,
          Arrays.stream(drawn).mapToObj(i -> influence[i]).toList(),
          method != PseudoLikelihood.SELF_PRENTICE);
    }
    return variance;
  }

  /**
   * For each coefficient, the part of the sandwich that stratified sampling removes: the sum over
   * strata of (1 - n / N) n times the square of the members' mean influence.
   */
  static double[] betweenStrata(Influence influence, PseudoLikelihood method, Subcohort design) {
    double[] between = new double[influence.atRisk()[0].length];
    for (int l = 0; l < design.strata(); l++) {
      int[] drawn = drawn(l, method, design);
      for (int j = 0; j < between.length; j++) {
        int coefficient = j;
        double sum =
            Arrays.stream(drawn).mapToDouble(i -> influence.atRisk()[i][coefficient]).sum();
        between[j] += unsampled(l, method, design) * sum * sum / drawn.length;
      }
    }
    return between;
  }

  /**
   * Returns the indices, among the method's subjects, of a stratum's randomly sampled members.
   * Cases are left out if the method samples only non-cases.
   */
  private static int[] drawn(int stratum, PseudoLikelihood method, Subcohort design) {
    int[] subjects = method.subjects(design);
    return Rows.where(
        subjects.length,
        i ->
            design.stratum(subjects[i]) == stratum
                && design.isMember(subjects[i])
                && !(method.samplesNonCases() && design.isCase(subjects[i])));
  }

  private static double unsampled(int stratum, PseudoLikelihood method, Subcohort design) {
    InverseSamplingFractions inflation = design.inverseFractions().get(stratum);
    return 1 - 1 / (method.samplesNonCases() ? inflation.nonCases() : inflation.otherMembers());
  }

  private static void add(
      double[][] variance, double factor, List<double[]> members, boolean centred) {
    int size = variance.length;
    double[] mean =
        IntStream.range(0, size)
            .mapToDouble(
                j -> centred ? members.stream().mapToDouble(m -> m[j]).average().orElseThrow() : 0)
            .toArray();
    for (double[] member : members) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < size; k++) {
          variance[j][k] += factor * (member[j] - mean[j]) * (member[k] - mean[k]);
        }
      }
    }
  }
}
