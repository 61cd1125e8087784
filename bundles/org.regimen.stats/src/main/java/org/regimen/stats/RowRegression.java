package org.regimen.stats;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The steps that all regressions with a row likelihood share. */
abstract class RowRegression implements Regression {
  /**
   * A decrement of 1e-12 is a millionth of a standard error, and the last step shrinks it further.
   */
  private static final double CONVERGED = 1e-12;

  /** A first fit ends with an exact Newton step, which squares the error. */
  private static final double BEFORE_EXACT_STEP = 1e-9;

  private final Design design;
  private final double[] response;
  private final RowLikelihood likelihood;
  private final Patterns patterns;

  RowRegression(Design design, double[] response, RowLikelihood likelihood) {
    this.design = design;
    this.response = response;
    this.likelihood = likelihood;
    patterns = new Patterns(design, response);
  }

  /** The fit when every row has this response. */
  abstract Fit constant(double value);

  /** Parameters from which to start with no earlier fit. */
  abstract double[] start(int[] rows, double[] weights);

  /**
   * The groups of rows that a pilot fit thins separately, so that a rare response is kept whole.
   */
  abstract List<int[]> classes(int[] rows);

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
    Fit fit = solve(weights, (objective, rows) -> fromNothing(objective, rows, weights));
    if (!isLogistic() || !fit.solution().isRegular()) {
      return fit;
    }
    return Expansions.of(design, response, weights, fit.solution())
        .or(() -> Subsample.of(design, likelihood, response, weights, fit.solution()))
        .map(fit::with)
        .orElse(fit);
  }

  @Override
  public final Fit refit(double[] weights, Fit start) {
    if (start.hasConstantResponse()) {
      return solve(weights, (objective, rows) -> fromNothing(objective, rows, weights));
    }
    double[] pooled = patterns.pool(weights);
    Fit fit = solve(pooled, (objective, rows) -> from(start, objective, rows, weights));
    return isLogistic() && !fit.hasConstantResponse()
        ? fit.withLogLikelihood(() -> logLikelihood(fit, pooled))
        : fit;
  }

  private double logLikelihood(Fit fit, double[] weights) {
    return new RowObjective(design, likelihood, design.rows(weights), response, weights)
        .evaluate(fit.solution().parameters(), false)
        .logLikelihood();
  }

  /** Solves by a search, which is given the objective and the rows that have weight. */
  private Fit solve(double[] weights, BiFunction<RowObjective, int[], Solution> search) {
    int[] rows = design.rows(weights);
    if (rows.length == 0) {
      throw new IllegalArgumentException("No row has any weight");
    }
    if (!varies(rows)) {
      return constant(response[rows[0]]);
    }
    RowObjective objective = new RowObjective(design, likelihood, rows, response, weights);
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

  private boolean isLarge(int[] rows) {
    return rows.length > Pilot.LARGE && !likelihood.isQuadratic();
  }

  private Solution fromNothing(RowObjective objective, int[] rows, double[] weights) {
    Solution near = isLarge(rows) ? pilot(rows, weights) : Solution.NONE;
    Solution solution =
        near.isRegular()
            ? QuasiNewton.maximise(objective, near, BEFORE_EXACT_STEP)
            : Solution.at(start(rows, weights), Double.NaN, false);
    return (solution.converged() ? solution : Newton.maximise(objective, solution.parameters()))
        .measured(objective);
  }

  private Solution from(Fit start, RowObjective objective, int[] rows, double[] weights) {
    Solution earlier = start.solution();
    boolean large = isLarge(rows);
    Solution solution = Solution.at(earlier.parameters(), Double.NaN, false);
    Optional<Approach> shortCut = start.shortCut().filter(way -> way.pays(rows.length));
    Solution near =
        shortCut
            .map(way -> way.approach(objective, weights))
            .orElse(large ? earlier : Solution.NONE);
    if (near.isRegular()) {
      solution = QuasiNewton.maximise(objective, near, CONVERGED);
    } else if (isLogistic() && earlier.isRegular() && shortCut.isEmpty()) {
      solution = QuasiNewton.maximise(objective, earlier.parameters(), CONVERGED);
    }
    if (!solution.converged()) {
      // The full fit is the safer start, but with many rows the steps already taken are dear.
      solution = Newton.maximise(objective, (large ? solution : earlier).parameters());
    }
    return solution.withDriftOf(earlier);
  }

  private Solution pilot(int[] rows, double[] weights) {
    double[] inflated = new double[weights.length];
    IntStream.Builder kept = IntStream.builder();
    for (int[] group : classes(rows)) {
      int[] thinned = Pilot.of(group);
      for (int row : thinned) {
        inflated[row] = weights[row] * group.length / thinned.length;
        kept.add(row);
      }
    }
    int[] pilot = kept.build().toArray();
    RowObjective objective = new RowObjective(design, likelihood, pilot, response, inflated);
    return Newton.maximise(objective, start(pilot, inflated)).measured(objective);
  }
}
