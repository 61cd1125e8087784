package org.regimen.stats;

/**
 * Cox's log partial likelihood. With r = exp(x'b), d events at a time add their x'b and subtract
 * log(S - f E) for f = 0, 1/d, ... (Efron) or f = 0 throughout (Breslow), where S sums r over the
 * risk set and E over the events.
 */
final class PartialLikelihood implements Newton.Objective {
  private final RiskSets sets;
  private final double[][] x;
  private final int[] eventRows;
  private final double[] counts;
  private final double[] events;
  private final Ties ties;

  /**
   * Sums over the tied events of each time.
   *
   * @param hazard the sums of f^k / (S - f E), for k = 0 and 1
   * @param squares the sums of f^k / (S - f E)^2, for k = 0 to 2
   */
  private record TieSums(double logs, double[][] hazard, double[][] squares) {}

  PartialLikelihood(RiskSets sets, double[][] x, int[] eventRows, double[] counts, Ties ties) {
    this.sets = sets;
    this.x = x;
    this.eventRows = eventRows;
    this.counts = counts;
    this.ties = ties;
    events = sets.sumOfEvents(counts, eventRows);
  }

  /** For each row, its weight times exp(x'b). */
  static double[] risks(double[][] x, double[] parameters, double[] weights) {
    double[] risk = new double[weights.length];
    for (int j = 0; j < x.length; j++) {
      Kernels.addScaled(parameters[j], x[j], risk, risk.length);
    }
    for (int i = 0; i < risk.length; i++) {
      risk[i] = weights[i] == 0 ? 0 : weights[i] * Math.exp(risk[i]);
    }
    return risk;
  }

  @Override
  public Newton.Evaluation evaluate(double[] parameters, boolean withInformation) {
    double[] risk = risks(x, parameters, counts);
    TieSums sums = tieSums(risk);
    double[] expected = sets.sumWhileAtRisk(sums.hazard()[0]);
    for (int row : eventRows) {
      expected[row] -= sums.hazard()[1][sets.eventIndex(row)];
    }
    Kernels.multiply(expected, risk, expected, risk.length);
    double logLikelihood = -sums.logs();
    double[] gradient = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double observed = 0;
      for (int row : eventRows) {
        observed += counts[row] * x[j][row];
      }
      logLikelihood += parameters[j] * observed;
      gradient[j] = observed - Kernels.dot(expected, x[j], risk.length);
    }
    double[][] information = withInformation ? information(risk, expected, sums) : new double[0][];
    return new Newton.Evaluation(logLikelihood, gradient, information);
  }

  private TieSums tieSums(double[] risk) {
    double[] atRisk = sets.sumAtRisk(risk);
    double[] failing = sets.sumOfEvents(risk, eventRows);
    double[][] hazard = new double[2][sets.size()];
    double[][] squares = new double[3][sets.size()];
    double logs = 0;
    for (int t = 0; t < sets.size(); t++) {
      for (int tie = 0; tie < events[t]; tie++) {
        double f = ties == Ties.EFRON ? tie / events[t] : 0;
        double inverse = 1 / (atRisk[t] - f * failing[t]);
        logs -= Math.log(inverse);
        hazard[0][t] += inverse;
        hazard[1][t] += f * inverse;
        squares[0][t] += inverse * inverse;
        squares[1][t] += f * inverse * inverse;
        squares[2][t] += f * f * inverse * inverse;
      }
    }
    return new TieSums(logs, hazard, squares);
  }

  /** The rows' x x' times their expected events, less each event's outer product of the mean x. */
  private double[][] information(double[] risk, double[] expected, TieSums sums) {
    int p = x.length;
    double[][] products = Kernels.crossProduct(x, expected, risk.length);
    double[][] atRisk = new double[p][];
    double[][] failing = new double[p][];
    double[][] information = new double[p][p];
    double[] weighted = new double[risk.length];
    double[] left = new double[sets.size()];
    double[] right = new double[sets.size()];
    for (int j = 0; j < p; j++) {
      Kernels.multiply(risk, x[j], weighted, risk.length);
      atRisk[j] = sets.sumAtRisk(weighted);
      failing[j] = sets.sumOfEvents(weighted, eventRows);
      for (int t = 0; t < left.length; t++) {
        left[t] = sums.squares()[0][t] * atRisk[j][t] - sums.squares()[1][t] * failing[j][t];
        right[t] = sums.squares()[2][t] * failing[j][t] - sums.squares()[1][t] * atRisk[j][t];
      }
      for (int k = 0; k <= j; k++) {
        information[j][k] =
            products[j][k]
                - Kernels.dot(left, atRisk[k], left.length)
                - Kernels.dot(right, failing[k], left.length);
      }
    }
    return information;
  }
}
