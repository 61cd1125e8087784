package org.regimen.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.stats.internal.optim.NewtonRaphson;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * Cox's weighted log partial likelihood. With r = exp(x'b), the d events at a time, of mean weight
 * m, add their weighted x'b and subtract m log(S - f E) for f = 0, 1/d, ... (Efron) or f = 0
 * throughout (Breslow). S is the weighted sum of r over the risk set, and E that over the events.
 */
final class PartialLikelihood implements NewtonRaphson.Objective {
  private static final double LONGEST_RISE = 10;

  private final RiskSets sets;
  private final double[][] x;
  private final int[] eventRows;
  private final CoxWeights weights;
  private final double[] eventWeights;
  private final double[] tied;
  private final double[] events;
  private final Ties ties;

  /**
   * The likelihood's parts at one value of the coefficients.
   *
   * @param risk each row's r
   * @param hazard for each time, the sums over its events of m f^k / (S - f E), for k = 0 and 1
   * @param squares the sums of m f^k / (S - f E)^2, for k = 0 to 2
   */
  private record LikelihoodParts(
      double[] risk, double logs, double[][] hazard, double[][] squares) {}

  /** For each time, the weighted sums of some value over the risk set and over the events. */
  private record RiskSetSums(double[] atRisk, double[] failing) {}

  PartialLikelihood(RiskSets sets, double[][] x, int[] candidates, CoxWeights weights, Ties ties) {
    this.sets = sets;
    this.x = x;
    this.weights = weights;
    this.ties = ties;
    eventRows =
        Arrays.stream(candidates)
            .filter(row -> weights.counts()[row] * weights.event()[row] > 0)
            .toArray();
    eventWeights = new double[weights.counts().length];
    LinearAlgebra.multiply(weights.counts(), weights.event(), eventWeights, eventWeights.length);
    tied = sets.sumOfEvents(weights.counts(), eventRows);
    events = sets.sumOfEvents(eventWeights, eventRows);
  }

  boolean hasEvents() {
    return eventRows.length > 0;
  }

  @Override
  public NewtonRaphson.Evaluation evaluate(double[] parameters, boolean withInformation) {
    LikelihoodParts point = at(parameters);
    double[] expected = exposure(point, point.hazard()[0], point.hazard()[1]);
    LinearAlgebra.multiply(expected, weights.counts(), expected, expected.length);
    double logLikelihood = -point.logs();
    double[] gradient = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double observed = 0;
      for (int row : eventRows) {
        observed += eventWeights[row] * x[j][row];
      }
      logLikelihood += parameters[j] * observed;
      gradient[j] = observed - LinearAlgebra.dot(expected, x[j], expected.length);
    }
    return new NewtonRaphson.Evaluation(
        logLikelihood, gradient, withInformation ? information(point, expected) : new double[0][]);
  }

  /**
   * No row's log hazard may rise by more than {@link #LONGEST_RISE} in one step. When a small group
   * all fail first, a full step can raise theirs by hundreds, where the information is only
   * rounding error.
   */
  @Override
  public double safeShare(double[] step) {
    return LONGEST_RISE / Arrays.stream(linearPredictor(step)).reduce(LONGEST_RISE, Math::max);
  }

  /** The least value of a linear predictor in the rows with an event. */
  double leastAmongEvents(double[] parameters) {
    return Arrays.stream(eventRows)
        .mapToDouble(
            row -> IntStream.range(0, x.length).mapToDouble(j -> parameters[j] * x[j][row]).sum())
        .min()
        .orElseThrow();
  }

  /** Breslow's increment of the baseline hazard at each time. */
  double[] baselineHazard(double[] parameters) {
    double[] atRisk = sums(risks(parameters)).atRisk();
    return IntStream.range(0, events.length)
        .mapToDouble(t -> events[t] > 0 ? events[t] / atRisk[t] : 0)
        .toArray();
  }

  /** Whether at some time there is an event but nobody at risk, as when a subcohort has run out. */
  boolean hasEmptyRiskSet() {
    double[] atRisk = sums(risks(new double[x.length])).atRisk();
    return IntStream.range(0, events.length)
        .anyMatch(t -> events[t] > 0 && atRisk[t] < 1e-12 * events[t]);
  }

  /**
   * For each term, each row's weighted score residual: first its event's part, then its time at
   * risk's.
   */
  double[][][] residuals(double[] parameters) {
    LikelihoodParts point = at(parameters);
    double[][] h = point.hazard();
    double[][] c = point.squares();
    double[] expected = exposure(point, h[0], h[1]);
    double[][][] residuals = new double[2][x.length][expected.length];
    for (int j = 0; j < x.length; j++) {
      RiskSetSums sums = sums(times(point.risk(), x[j]));
      double[] centre = exposure(point, mix(c[0], c[1], sums), mix(c[1], c[2], sums));
      double[] mean = mix(h[0], h[1], sums);
      for (int row = 0; row < expected.length; row++) {
        residuals[1][j][row] = centre[row] - expected[row] * x[j][row];
      }
      for (int row : eventRows) {
        int t = sets.eventIndex(row);
        residuals[0][j][row] = weights.event()[row] * (x[j][row] - mean[t] / events[t]);
      }
    }
    return residuals;
  }

  private double[] linearPredictor(double[] parameters) {
    double[] predictor = new double[eventWeights.length];
    for (int j = 1; j < x.length; j++) {
      LinearAlgebra.addScaled(parameters[j], x[j], predictor, predictor.length);
    }
    return predictor;
  }

  private double[] risks(double[] parameters) {
    double[] risk = linearPredictor(parameters);
    for (int i = 0; i < risk.length; i++) {
      boolean absent = weights.counts()[i] == 0 || weights.atRisk()[i] + weights.failing()[i] == 0;
      risk[i] = absent ? 0 : Math.exp(risk[i]);
    }
    return risk;
  }

  private LikelihoodParts at(double[] parameters) {
    double[] risk = risks(parameters);
    RiskSetSums sums = sums(risk);
    double[][] hazard = new double[2][sets.size()];
    double[][] squares = new double[3][sets.size()];
    double logs = 0;
    for (int t = 0; t < sets.size(); t++) {
      for (int tie = 0; tie < tied[t]; tie++) {
        double f = ties == Ties.EFRON ? tie / tied[t] : 0;
        double total = sums.atRisk()[t] - f * sums.failing()[t];
        double share = events[t] / tied[t] / total;
        logs += events[t] / tied[t] * Math.log(total);
        hazard[0][t] += share;
        hazard[1][t] += f * share;
        squares[0][t] += share / total;
        squares[1][t] += f * share / total;
        squares[2][t] += f * f * share / total;
      }
    }
    return new LikelihoodParts(risk, logs, hazard, squares);
  }

  private RiskSetSums sums(double[] values) {
    double[] counted = times(values, weights.counts());
    double[] atRisk = sets.sumAtRisk(times(counted, weights.atRisk()));
    double[] failing = new double[atRisk.length];
    for (int row : eventRows) {
      atRisk[sets.eventIndex(row)] +=
          counted[row] * (weights.failing()[row] - weights.atRisk()[row]);
      failing[sets.eventIndex(row)] += counted[row] * weights.failing()[row];
    }
    return new RiskSetSums(atRisk, failing);
  }

  /**
   * For each row, r times its weighted sum of a hazard, less the part that Efron's ties take off
   * its event.
   */
  private double[] exposure(LikelihoodParts point, double[] hazard, double[] taken) {
    double[] sums = times(sets.sumWhileAtRisk(hazard), weights.atRisk());
    for (int row : eventRows) {
      int t = sets.eventIndex(row);
      sums[row] +=
          (weights.failing()[row] - weights.atRisk()[row]) * hazard[t]
              - weights.failing()[row] * taken[t];
    }
    return times(sums, point.risk());
  }

  /** The rows' x x' times their expected events, less each event's outer product of the mean x. */
  private double[][] information(LikelihoodParts point, double[] expected) {
    double[][] information = LinearAlgebra.crossProducts(x, expected);
    double[][] c = point.squares();
    List<RiskSetSums> sums = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      sums.add(sums(times(point.risk(), x[j])));
      double[] left = mix(c[0], c[1], sums.get(j));
      double[] right = mix(c[1], c[2], sums.get(j));
      for (int k = 0; k <= j; k++) {
        information[j][k] -=
            LinearAlgebra.dot(left, sums.get(k).atRisk(), left.length)
                - LinearAlgebra.dot(right, sums.get(k).failing(), left.length);
      }
    }
    return information;
  }

  private static double[] mix(double[] ofAtRisk, double[] ofFailing, RiskSetSums sums) {
    double[] mixed = new double[ofAtRisk.length];
    Arrays.setAll(mixed, t -> ofAtRisk[t] * sums.atRisk()[t] - ofFailing[t] * sums.failing()[t]);
    return mixed;
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    LinearAlgebra.multiply(a, b, product, a.length);
    return product;
  }
}
