package org.regimen.engine.comparison;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.regimen.api.Estimand;

/** The difference between two estimates of one quantity; for ratios, between their logarithms. */
final class PairedDifference {
  /** A difference below this is rounding error, even if its replicates differ by as little. */
  private static final double SAME = 1e-9;

  /** The share of the shared replicates in which a difference must be defined to be tested. */
  static final double LEAST_DEFINED = 0.9;

  private final DefinedEstimate first;
  private final DefinedEstimate second;
  private final double[] replicates;
  private final double[] defined;
  private final double mean;
  private final double se;
  private final boolean sparse;

  /**
   * Takes each side's value in the shared replicates, NaN where it has none.
   *
   * @param sparse whether either rests on too few events to be tested
   */
  PairedDifference(
      DefinedEstimate first,
      double[] ofFirst,
      DefinedEstimate second,
      double[] ofSecond,
      boolean sparse) {
    this.sparse = sparse;
    this.first = first;
    this.second = second;
    boolean log = isRatio(first);
    replicates =
        IntStream.range(0, Math.min(ofFirst.length, ofSecond.length))
            .mapToDouble(r -> log ? Math.log(ofFirst[r] / ofSecond[r]) : ofFirst[r] - ofSecond[r])
            .toArray();
    defined = Arrays.stream(replicates).filter(value -> !Double.isNaN(value)).toArray();
    mean = StatUtils.mean(defined);
    se = Math.sqrt(StatUtils.variance(defined));
  }

  private static boolean isRatio(DefinedEstimate estimate) {
    return estimate.row().key().estimand().kind() == Estimand.Kind.RATIO;
  }

  boolean isOfRatios() {
    return isRatio(first);
  }

  DefinedEstimate first() {
    return first;
  }

  DefinedEstimate second() {
    return second;
  }

  double estimate() {
    double a = first.row().estimate();
    double b = second.row().estimate();
    return isOfRatios() ? Math.log(a / b) : a - b;
  }

  /** Its values in the replicates in which it is defined. */
  double[] defined() {
    return defined;
  }

  /**
   * Whether the difference can be tested: it rests on enough events, is defined in enough
   * replicates, and has a finite standard error. A ratio that is 0 or infinite in some replicate
   * has none.
   */
  boolean isTestable() {
    return !sparse
        && Double.isFinite(estimate() + se + largerStandardError())
        && defined.length >= LEAST_DEFINED * replicates.length;
  }

  /**
   * The absolute difference, less what non-collapsibility could explain. If both log ratios are
   * correct, the one with fewer baseline covariates lies between 0 and the other. If neither's
   * covariates include the other's, only their signs must agree.
   */
  double unexplained() {
    EstimateDefinition a = first.definition();
    EstimateDefinition b = second.definition();
    if (!isOfRatios()
        || a.baseline().equals(b.baseline())
        || !(a.timeVarying().isEmpty() && b.timeVarying().isEmpty())) {
      return Math.abs(estimate());
    }
    double x = Math.log(first.row().estimate());
    double y = Math.log(second.row().estimate());
    double fromFirst = distanceFromSegment(x, y);
    double fromSecond = distanceFromSegment(y, x);
    return b.baseline().containsAll(a.baseline())
        ? fromFirst
        : a.baseline().containsAll(b.baseline()) ? fromSecond : Math.min(fromFirst, fromSecond);
  }

  /** How far a value lies outside the segment from 0 to an end. */
  private static double distanceFromSegment(double value, double end) {
    return Math.max(0, Math.max(Math.min(0, end) - value, value - Math.max(0, end)));
  }

  /** The test statistic: the gap divided by the bootstrap standard error of the difference. */
  double z(double gap) {
    return gap <= SAME ? 0 : gap / se;
  }

  /** The test statistic of the {@link #unexplained} difference. */
  double z() {
    return z(unexplained());
  }

  /** The statistic in a replicate, centred so that there is no true difference; 0 if undefined. */
  double zUnderNull(int replicate) {
    double value = replicates[replicate];
    return Double.isNaN(value) || se <= SAME ? 0 : Math.abs(value - mean) / se;
  }

  /** Whether it is defined in a replicate. */
  boolean isDefinedIn(int replicate) {
    return !Double.isNaN(replicates[replicate]);
  }

  /** A gap in standard errors of the less precise of the two estimates. */
  double size(double gap) {
    return gap <= SAME ? 0 : gap / largerStandardError();
  }

  /** The {@link #unexplained} difference, in standard errors of the less precise estimate. */
  double size() {
    return size(unexplained());
  }

  private double largerStandardError() {
    return Math.max(first.row().bootstrap().se(), second.row().bootstrap().se());
  }
}
