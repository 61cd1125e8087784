package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.regimen.api.Sample;

/**
 * The score test of several parameters. U is the sum of W Delta (A - p) x, S is the centred sum of
 * squares and products over subjects, and the statistic is U' inverse(S) U.
 */
final class JointScoreStatistic {
  /**
   * A tolerance factor on K. H equals K for an event at the planned end, and rounding error must
   * not censor that event.
   */
  private static final double ROUNDING = 1 + 1e-13;

  private static final double SINGULAR = 1e-10;
  private final SnaftFollowUp followUp;
  private final EffectModifiers modifiers;
  private final List<NestedTrial> trials;

  /**
   * The distinct modifier vectors x of subjects with an event, so that exp(psi'x) is computed once
   * for each.
   */
  private final List<double[]> patterns = new ArrayList<>();

  private final int[] patternOfRow;

  JointScoreStatistic(SnaftFollowUp followUp, EffectModifiers modifiers, List<NestedTrial> trials) {
    this.followUp = followUp;
    this.modifiers = modifiers;
    this.trials = trials;
    patternOfRow = new int[followUp.treatment().length];
    Map<List<Double>, Integer> known = new HashMap<>();
    for (int row :
        followUp.cohort().rows(row -> followUp.hasEvent(followUp.panel().subjectOf(row)))) {
      double[] x = modifiers.at(row);
      patternOfRow[row] =
          known.computeIfAbsent(Arrays.stream(x).boxed().toList(), unused -> patterns.size());
      if (patternOfRow[row] == patterns.size()) {
        patterns.add(x);
      }
    }
  }

  /** The trials whose event is not artificially censored at psi, in their original order. */
  List<NestedTrial> uncensoredTrials(double[] psi) {
    double least = modifiers.leastVaryingPart(psi);
    double[] rate = new double[patterns.size()];
    double[] slowest = new double[rate.length];
    for (int k = 0; k < rate.length; k++) {
      rate[k] = Math.exp(EffectModifiers.dot(psi, patterns.get(k)));
      slowest[k] = Math.exp(Math.min(0, modifiers.fixedPart(psi, patterns.get(k)) + least));
    }
    List<NestedTrial> counted = new ArrayList<>(trials.size());
    double[] treatment = followUp.treatment();
    int subject = -1;
    int row = 0;
    double treated = 0;
    for (NestedTrial trial : trials) {
      TreatmentDurations durations = trial.durations();
      if (!modifiers.vary()) {
        treated =
            durations.treated() == 0 ? 0 : durations.treated() * rate[patternOfRow[trial.row()]];
      } else {
        if (trial.subject() != subject) {
          subject = trial.subject();
          row = followUp.lastRow(subject);
          treated = 0;
        }
        for (; row >= trial.row(); row--) {
          treated += treatment[row] == 0 ? 0 : followUp.duration(row) * rate[patternOfRow[row]];
        }
      }
      if (durations.untreated() + treated
          <= ROUNDING * durations.planned() * slowest[patternOfRow[trial.row()]]) {
        counted.add(trial);
      }
    }
    return counted;
  }

  /** The statistic in a sample. It is infinite where too few events count for S to be inverted. */
  ToDoubleFunction<double[]> statistic(Sample sample, double[] residuals) {
    double people = IntStream.range(0, followUp.panel().subjects()).map(sample::count).sum();
    return psi -> statistic(uncensoredTrials(psi), sample, residuals, people);
  }

  private double statistic(
      List<NestedTrial> counted, Sample sample, double[] residuals, double people) {
    int size = modifiers.size();
    double[] score = new double[size];
    double[][] products = new double[size][size];
    double[] own = new double[size];
    for (int i = 0; i < counted.size(); i++) {
      NestedTrial trial = counted.get(i);
      addScaled(residuals[trial.row()], patterns.get(patternOfRow[trial.row()]), own);
      if (i + 1 == counted.size() || counted.get(i + 1).subject() != trial.subject()) {
        int count = sample.count(trial.subject());
        addScaled(count, own, score);
        for (int j = 0; j < size; j++) {
          addScaled(count * own[j], own, products[j]);
        }
        Arrays.fill(own, 0);
      }
    }
    return quadraticForm(score, products, people);
  }

  /**
   * Returns U' inverse(S) U. S is scaled by its uncentred diagonal, so that the test for
   * singularity does not depend on the modifiers' units.
   */
  private static double quadraticForm(double[] score, double[][] products, double people) {
    int size = score.length;
    RealVector scaled = new ArrayRealVector(size);
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    for (int j = 0; j < size; j++) {
      if (!(products[j][j] > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      scaled.setEntry(j, score[j] / Math.sqrt(products[j][j]));
      for (int k = 0; k < size; k++) {
        covariance.setEntry(
            j,
            k,
            (products[j][k] - score[j] * score[k] / people)
                / Math.sqrt(products[j][j] * products[k][k]));
      }
    }
    DecompositionSolver solver = new LUDecomposition(covariance, SINGULAR).getSolver();
    return solver.isNonSingular()
        ? scaled.dotProduct(solver.solve(scaled))
        : Double.POSITIVE_INFINITY;
  }

  /** The mean of x x' over the trials with an event. */
  RealMatrix moments(Sample sample) {
    double[][] sums = new double[modifiers.size()][modifiers.size()];
    for (NestedTrial trial : trials) {
      double[] x = patterns.get(patternOfRow[trial.row()]);
      for (int j = 0; j < x.length; j++) {
        addScaled(sample.count(trial.subject()) * x[j], x, sums[j]);
      }
    }
    return MatrixUtils.createRealMatrix(sums).scalarMultiply(1 / Math.max(1, sums[0][0]));
  }

  private static void addScaled(double factor, double[] x, double[] sum) {
    for (int j = 0; j < x.length; j++) {
      sum[j] += factor * x[j];
    }
  }
}
