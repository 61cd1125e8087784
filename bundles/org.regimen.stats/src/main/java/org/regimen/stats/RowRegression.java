package org.regimen.stats;

import java.util.Optional;
import java.util.function.BiFunction;
import org.regimen.stats.internal.likelihood.RowLikelihood;
import org.regimen.stats.internal.likelihood.RowObjective;
import org.regimen.stats.internal.optim.NewtonRaphson;
import org.regimen.stats.internal.optim.QuasiNewton;
import org.regimen.stats.internal.optim.Solution;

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

  /** The starting values when there is no earlier fit. */
  abstract double[] start(int[] rows, double[] weights);

  abstract Fit finish(Solution solution, int[] rows, double[] weights);

  boolean isLogistic() {
    return false;
  }

  final Design design() {
    return design;
  }

  final double[] response() {
    return response;
  }

  @Override
  public final Fit fit(double[] weights) {
    return solve(
        weights,
        (objective, rows) ->
            NewtonRaphson.maximise(objective, start(rows, weights))
                .withExactInformation(objective));
  }

  @Override
  public final Fit refit(double[] weights, Fit start) {
    if (start.hasConstantResponse()) {
      return fit(weights);
    }
    Fit fit = solve(weights, (objective, rows) -> from(start.solution(), objective));
    if (!isLogistic() || fit.hasConstantResponse()) {
      return fit;
    }
    double[] kept = weights.clone();
    return fit.withLogLikelihood(() -> logLikelihood(fit, kept));
  }

  private double logLikelihood(Fit fit, double[] weights) {
    return new RowObjective(design.basis(), likelihood, design.rows(weights), response, weights)
        .evaluate(fit.solution().parameters(), false)
        .logLikelihood();
  }

  /**
   * Fits the model by a search, which is given the likelihood and the rows whose weight is not 0.
   */
  private Fit solve(double[] weights, BiFunction<RowObjective, int[], Solution> search) {
    int[] rows = design.rows(weights);
    if (rows.length == 0) {
      throw new IllegalArgumentException("No row has any weight");
    }
    if (!varies(rows)) {
      return constant(response[rows[0]]);
    }
    RowObjective objective = new RowObjective(design.basis(), likelihood, rows, response, weights);
    return finish(search.apply(objective, rows), rows, weights);
  }

  private boolean varies(int[] rows) {
    for (int row : rows) {
      if (response[row] != response[rows[0]]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Searches from an earlier maximum. Newton's method starts afresh if the quicker search fails.
   */
  private Solution from(Solution earlier, RowObjective objective) {
    Optional<Solution> quick =
        isLogistic() && earlier.isRegular()
            ? QuasiNewton.maximise(objective, earlier.parameters())
            : Optional.empty();
    return quick
        .orElseGet(() -> NewtonRaphson.maximise(objective, earlier.parameters()))
        .withSeparationOf(earlier);
  }
}
