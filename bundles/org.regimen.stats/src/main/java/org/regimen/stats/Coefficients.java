package org.regimen.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.regimen.stats.internal.design.BasisColumn;
import org.regimen.stats.internal.optim.Solution;

/** The fitted coefficients of one linear predictor: the intercept, then one for each term. */
public final class Coefficients {

  /** What the rows say about a coefficient. */
  public enum Status {
    /** It has a finite estimate. */
    ESTIMATED,
    /** The term is not in the fit: it depends on earlier terms, or the response is constant. */
    DROPPED,
    /** The rows with weight do not determine it, alone or apart from other coefficients. */
    UNDETERMINED,
    /** The likelihood rises for ever as it grows; its value is large enough to give the limit. */
    PLUS_INFINITY,
    /** The likelihood rises for ever as it falls. */
    MINUS_INFINITY
  }

  /** A standardised term with a standard error above this is informed only by separated rows. */
  private static final double UNINFORMED = 300;

  private final double[] values;
  private final double[] standardErrors;
  private final List<Status> statuses;
  private final double[] drift;

  private Coefficients(double[] values, double[] standardErrors, List<Status> statuses) {
    this(values, standardErrors, statuses, new double[0]);
  }

  private Coefficients(
      double[] values, double[] standardErrors, List<Status> statuses, double[] drift) {
    this.drift = drift;
    this.values = values;
    this.standardErrors = standardErrors;
    this.statuses = List.copyOf(statuses);
  }

  /** The predictor whose parameters start at the offset. The covariance may have no rows. */
  static Coefficients of(Design design, Solution solution, double[][] covariance, int offset) {
    List<Status> statuses = new ArrayList<>(Collections.nCopies(design.size(), Status.DROPPED));
    double[] drift = design.expand(solution.separation(), offset);
    double largest = Arrays.stream(solution.separation()).map(Math::abs).max().orElse(0);
    for (int k = design.hasIntercept() ? 0 : 1; k < design.basis().size(); k++) {
      BasisColumn column = design.basis().get(k);
      int term = column.term();
      Status status = Status.ESTIMATED;
      if (isAliased(design, solution, offset, column)) {
        status = Status.UNDETERMINED;
      } else if (Math.abs(drift[term] / column.combination()[term]) > 1e-3 * largest) {
        status = drift[term] > 0 ? Status.PLUS_INFINITY : Status.MINUS_INFINITY;
      } else if (solution.undetermined().get(offset + k)) {
        status = Status.UNDETERMINED;
      } else if (largest > 0
          && covariance.length > 0
          && Math.sqrt(variance(design, covariance, offset, term))
              > UNINFORMED * column.combination()[term]) {
        status = Status.UNDETERMINED;
      }
      statuses.set(term, status);
    }
    double[] errors = new double[design.size()];
    for (int j = 0; j < errors.length; j++) {
      boolean known = covariance.length > 0 && statuses.get(j) == Status.ESTIMATED;
      errors[j] = known ? Math.sqrt(variance(design, covariance, offset, j)) : Double.NaN;
    }
    return new Coefficients(design.expand(solution.parameters(), offset), errors, statuses);
  }

  /**
   * Whether the term's coefficient can change while the likelihood stays the same. Without its
   * reference level, that holds for every level of a factor: they could only be compared with each
   * other.
   */
  private static boolean isAliased(
      Design design, Solution solution, int offset, BasisColumn column) {
    int term = column.term();
    return solution.flatDirections().values().stream()
        .anyMatch(
            direction ->
                Math.abs(design.expand(direction, offset)[term] / column.combination()[term])
                    > 1e-4 * Arrays.stream(direction).map(Math::abs).max().orElseThrow());
  }

  /** A predictor that is the same in every row. */
  static Coefficients constant(Design design, double value, Status status) {
    double[] values = new double[design.size()];
    double[] errors = new double[design.size()];
    List<Status> statuses = new ArrayList<>(Collections.nCopies(design.size(), Status.DROPPED));
    values[0] = value;
    statuses.set(0, status);
    Arrays.fill(errors, Double.NaN);
    return new Coefficients(values, errors, statuses);
  }

  private static double variance(Design design, double[][] covariance, int offset, int term) {
    double[] loading = design.basis().stream().mapToDouble(c -> c.combination()[term]).toArray();
    double variance = 0;
    for (int a = 0; a < loading.length; a++) {
      for (int b = 0; b < loading.length; b++) {
        variance += loading[a] * covariance[offset + a][offset + b] * loading[b];
      }
    }
    return variance;
  }

  /** The predictor shift + factor eta, with its standard errors times errorFactor. */
  Coefficients rescale(double shift, double factor, double errorFactor) {
    double[] scaled = Arrays.stream(values).map(value -> value * factor).toArray();
    scaled[0] += shift;
    double[] errors = Arrays.stream(standardErrors).map(error -> error * errorFactor).toArray();
    return new Coefficients(scaled, errors, statuses);
  }

  /**
   * These coefficients with the direction in which they are infinite, if they are.
   *
   * @param level the value of that direction in the rows whose prediction stays finite
   */
  Coefficients withSeparation(Design design, Solution solution, double level) {
    double[] direction = design.expand(solution.separation(), 0);
    direction[0] -= level;
    return solution.isSeparated()
        ? new Coefficients(values, standardErrors, statuses, direction)
        : this;
  }

  /**
   * Under separation in a logistic or Cox model, the coefficients of a second predictor. Where that
   * is about -1 or less the limit has no events, where it is about 0 the limit is finite, and in a
   * logistic model where it is about 1 or more the limit is certainty.
   */
  public Optional<double[]> drift() {
    return drift.length == 0 ? Optional.empty() : Optional.of(drift.clone());
  }

  /** Finite values to predict with; those of dropped terms are 0. */
  public double[] values() {
    return values.clone();
  }

  /**
   * A coefficient as it is reported: infinite under separation, and NaN if the rows do not give it.
   */
  public double estimate(int coefficient) {
    return switch (statuses.get(coefficient)) {
      case ESTIMATED -> values[coefficient];
      case PLUS_INFINITY -> Double.POSITIVE_INFINITY;
      case MINUS_INFINITY -> Double.NEGATIVE_INFINITY;
      case DROPPED, UNDETERMINED -> Double.NaN;
    };
  }

  /** The model-based standard error; NaN in a refit, or unless the status is ESTIMATED. */
  public double standardError(int coefficient) {
    return standardErrors[coefficient];
  }

  /** What the rows say about a coefficient. */
  public Status status(int coefficient) {
    return statuses.get(coefficient);
  }
}
