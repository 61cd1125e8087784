package org.regimen.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.weights.WeightStudies.POINT;
import static org.regimen.weights.WeightStudies.TWELVE;
import static org.regimen.weights.WeightStudies.assertWeights;
import static org.regimen.weights.WeightStudies.run;
import static org.regimen.weights.WeightStudies.runner;
import static org.regimen.weights.WeightStudies.study;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.testing.ExactCohort;
import org.regimen.testing.ResultLookup;

/** Saturated models fit the observed shares, so each weight follows by algebra. */
class TreatmentWeightsTest {
  private static final String BY_L = "treatment: {denominator: l}";

  @TempDir private Path folder;

  /** A value for each of the twelve: by l, and within it for the treated and then the others. */
  private static double[] ofTwelve(double a, double b, double c, double d) {
    return new double[] {a, a, b, b, b, b, b, b, c, c, c, d};
  }

  @Test
  void aWeightIsOneOverTheShareWhoHadTheSameTreatment() {
    assertWeights(run(folder, POINT, BY_L, TWELVE), "final", ofTwelve(4, 4 / 3.0, 4 / 3.0, 4));
  }

  @Test
  void aNumeratorMultipliesItByTheOverallShare() {
    // Five of the twelve are treated.
    ResultLookup run = run(folder, POINT, "treatment: {numerator: 1, denominator: l}", TWELVE);
    assertWeights(run, "final", ofTwelve(5 / 3.0, 7 / 9.0, 5 / 9.0, 7 / 3.0));
  }

  @Test
  void aBaselineTermStaysInTheNumeratorOfAModelButNotOfACurve() {
    String weights = "treatment: {numerator: l, denominator: l}";
    assertWeights(
        runner(folder, false).run(study(POINT, weights), TWELVE), "final", ofTwelve(1, 1, 1, 1));
    assertWeights(
        run(folder, POINT, weights, TWELVE), "final", ofTwelve(5 / 3.0, 7 / 9.0, 5 / 9.0, 7 / 3.0));
  }

  @Test
  void truncationClampsToAnInterpolatedPercentile() {
    // Nine weights are 4/3 and three are 4. The 75th percentile is a quarter of the way between.
    ResultLookup run = run(folder, POINT, BY_L + ", truncate: [0, 75]", TWELVE);
    assertWeights(run, "final", ofTwelve(2, 4 / 3.0, 4 / 3.0, 2));
    assertWeights(run, "treatment", ofTwelve(4, 4 / 3.0, 4 / 3.0, 4));
  }

  @Test
  void factorsMultiplyOverASubjectsRows() {
    // P(a0) = 1/2, and then a = l with probability 3/4.
    String data = ExactCohort.csv(false);
    double[] expected =
        data.lines()
            .skip(1)
            .map(line -> line.split(","))
            .mapToDouble(row -> row[1].equals("0") ? 2 : row[2].equals(row[3]) ? 8 / 3.0 : 8)
            .toArray();
    assertWeights(
        run(folder, "time: t, treatment: a, outcome: y", "treatment: {denominator: t + l}", data),
        "final",
        expected);
  }

  @Test
  void onceTreatmentHasStartedForGoodTheFactorIsOne() {
    // Two of the five rows with a choice start treatment.
    ResultLookup run =
        run(
            folder,
            "time: t, treatment: a, treatment_pattern: initiation, outcome: y",
            "treatment: {denominator: 1}",
            "id,t,a,y\n1,0,1,0\n1,1,1,1\n2,0,0,0\n2,1,1,0\n3,0,0,0\n3,1,0,0\n");
    assertWeights(run, "final", 2.5, 2.5, 5 / 3.0, 25 / 6.0, 5 / 3.0, 25 / 9.0);
  }

  @Test
  void aCategoricalTreatmentIsWeightedByTheShareOfItsLevel() {
    String data =
        "id,t,l,a,y\n1,1,0,p,0\n2,1,0,p,1\n3,1,0,q,0\n4,1,0,r,1\n5,1,1,p,0\n6,1,1,q,1\n7,1,1,r,0\n8,1,1,r,1\n9,1,1,r,0\n";
    assertWeights(
        runner(folder, false).run(study(POINT, BY_L), data),
        "final",
        2,
        2,
        4,
        4,
        5,
        5,
        5 / 3.0,
        5 / 3.0,
        5 / 3.0);
  }

  @Test
  void aContinuousTreatmentIsWeightedByARatioOfNormalDensities() {
    // Given l the residuals are 1 or -1, with variance 1. About the mean they are 3, 1, -1 and -3,
    // with variance 5. The ratio is exp(1/2 - r^2 / 10) / sqrt(5).
    double far = Math.exp(-0.4) / Math.sqrt(5);
    double near = Math.exp(0.4) / Math.sqrt(5);
    ResultLookup run =
        runner(folder, false)
            .run(
                study(POINT, "treatment: {kind: continuous, numerator: 1, denominator: l}"),
                "id,t,l,a,y\n1,1,0,0,0\n2,1,0,2,1\n3,1,1,4,0\n4,1,1,6,1\n");
    assertWeights(run, "final", far, near, near, far);
    // The covariance of l and a is 1, and their variances are 1/4 and 5.
    assertThat(run.column("balance", "before")[0]).isCloseTo(2 / Math.sqrt(5), within(1e-9));
  }
}
