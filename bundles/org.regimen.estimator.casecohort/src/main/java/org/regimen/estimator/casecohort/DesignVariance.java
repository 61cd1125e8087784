package org.regimen.estimator.casecohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.model.CoxModel;
import org.regimen.data.Rows;

/**
 * The design-based variance, as in R's cch: the inverse information, plus the variance from drawing
 * the subcohort. In each stratum that is 1 - n / N times the sum of squares of the members'
 * influence.
 */
final class DesignVariance {
  private DesignVariance() {}

  /** The variance of a fit by a method other than Prentice's, which borrows Self and Prentice's. */
  static double[][] of(CoxModel.Fitted fit, Method method, Subcohort design) {
    double[][] variance = fit.variance();
    double[][] influence = fit.influence().atRisk();
    int[] subjects = method.subjects(design);
    for (int l = 0; l < design.strata(); l++) {
      int stratum = l;
      int[] drawn =
          Rows.where(
              subjects.length,
              i ->
                  design.stratum(subjects[i]) == stratum
                      && design.isMember(subjects[i])
                      && !(method.samplesNonCases() && design.isCase(subjects[i])));
      int any = subjects[drawn[0]];
      double unsampled =
          1 - 1 / (method.samplesNonCases() ? design.nonCaseInflation(any) : design.inflation(any));
      // Borgan's estimators use a covariance with divisor n - 1.
      double factor = unsampled * (method.needsStrata() ? drawn.length / (drawn.length - 1.0) : 1);
      add(
          variance,
          factor,
          Arrays.stream(drawn).mapToObj(i -> influence[i]).toList(),
          method != Method.SELF_PRENTICE);
    }
    return variance;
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
