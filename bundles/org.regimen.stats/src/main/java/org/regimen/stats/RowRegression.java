package org.regimen.stats;

/** The steps that all regressions with a row likelihood share. */
abstract class RowRegression implements Regression {
  private final Design design;
  private final double[] response;
  private final RowLikelihood likelihood;

  RowRegression(Design design, double[] response, RowLikelihood likelihood) {
    this.design = design;
    this.response = response;
    this.likelihood = likelihood;
  }

  /** The fit when every row has this response. */
  abstract Fit constant(double value);

  /** Parameters from which to start with no earlier fit. */
  abstract double[] start(int[] rows, double[] weights);

  /** The fit at a solution; the covariance has no rows in a refit. */
  abstract Fit finish(Newton.Solution solution, double[][] covariance, double totalWeight);

  final Design design() {
    return design;
  }

  final double[] response() {
    return response;
  }

  @Override
  public final Fit fit(double[] weights) {
    return solve(weights, new double[0], true);
  }

  @Override
  public final Fit refit(double[] weights, Fit start) {
    return solve(weights, start.parameters(), false);
  }

  private Fit solve(double[] weights, double[] start, boolean withErrors) {
    int[] rows = design.rows(weights);
    if (rows.length == 0) {
      throw new IllegalArgumentException("No row has any weight");
    }
    double total = 0;
    boolean varies = false;
    for (int row : rows) {
      total += weights[row];
      varies |= response[row] != response[rows[0]];
    }
    if (!varies) {
      return constant(response[rows[0]]);
    }
    RowObjective objective = new RowObjective(design, likelihood, rows, response, weights);
    Newton.Solution solution =
        Newton.maximise(objective, start.length > 0 ? start : start(rows, weights));
    double[][] covariance = withErrors ? Newton.covariance(objective, solution) : new double[0][];
    return finish(solution, covariance, total);
  }
}
