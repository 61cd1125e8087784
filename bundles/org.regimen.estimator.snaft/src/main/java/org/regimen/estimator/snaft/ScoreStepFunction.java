package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.regimen.data.Range;

/**
 * The estimating function U and its test statistic, as step functions of psi over the search range.
 */
final class ScoreStepFunction {
  /**
   * Standardised scores this close count as equal, because the fitted probabilities are no more
   * accurate than this.
   */
  private static final double SCORE_TOLERANCE = 1e-7;

  /** A variance below this fraction of the largest one is rounding error, and counts as 0. */
  private static final double NO_VARIANCE = 1e-10;

  private final double[] edges;
  private final List<Score> scores;
  private final Score atZero;
  private final double leastVariance;
  private final double[] z;

  /** Step i runs from edge i to edge i + 1. */
  ScoreStepFunction(double[] edges, List<Score> scores, Score atZero) {
    this.edges = edges;
    this.scores = scores;
    this.atZero = atZero;
    leastVariance =
        NO_VARIANCE * Math.max(1, scores.stream().mapToDouble(Score::variance).max().orElse(0));
    z = scores.stream().mapToDouble(this::standardised).toArray();
  }

  private double standardised(Score score) {
    return score.variance() > leastVariance
        ? score.value() / Math.sqrt(score.variance())
        : Double.NaN;
  }

  /** The square of U over its variance; NaN where no event informs the test. */
  double statistic(Score score) {
    return Math.pow(standardised(score), 2);
  }

  /**
   * Returns the score at a psi that is within the search range or is 0. On an edge it is that of
   * the step above.
   */
  Score at(double psi) {
    if (psi == 0) {
      return atZero;
    }
    int found = Arrays.binarySearch(edges, psi);
    return scores.get(Math.min(z.length - 1, found >= 0 ? found : -found - 2));
  }

  /** The steps on which the statistic is least; more than one if they tie. */
  List<PsiRange> least() {
    double least = Arrays.stream(z).filter(Double::isFinite).map(Math::abs).min().orElse(0);
    return runs(step -> Math.abs(z[step]) <= least + SCORE_TOLERANCE);
  }

  /** The ranges of psi that the test does not reject, including those where its variance is 0. */
  List<PsiRange> accepted(double critical) {
    return runs(step -> !(z[step] * z[step] >= critical));
  }

  /** Where U passes from one sign to the other: at an edge, or across steps on which it is 0. */
  List<PsiRange> signChanges() {
    List<PsiRange> found = new ArrayList<>();
    int previous = -1;
    for (int step = 0; step < z.length; step++) {
      if (Math.abs(z[step]) > SCORE_TOLERANCE) {
        if (previous >= 0 && z[previous] * z[step] < 0) {
          found.add(new PsiRange(edges[previous + 1], edges[step]));
        }
        previous = step;
      }
    }
    return found;
  }

  /** Whether U reaches 0 or passes it. */
  boolean hasRoot() {
    Range range = Range.of(z);
    return range.least() <= SCORE_TOLERANCE && range.greatest() >= -SCORE_TOLERANCE;
  }

  private List<PsiRange> runs(IntPredicate holds) {
    List<PsiRange> runs = new ArrayList<>();
    int first = 0;
    for (int step = 0; step <= z.length; step++) {
      if (step == z.length || !holds.test(step)) {
        if (first < step) {
          runs.add(new PsiRange(edges[first], edges[step]));
        }
        first = step + 1;
      }
    }
    return runs;
  }
}
