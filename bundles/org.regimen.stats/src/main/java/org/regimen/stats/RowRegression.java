package org.regimen.stats;

import java.util.List;
import java.util.Optional;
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

  RowRegression(Design design, double[] response, RowLikelihood likelihood) {
    this.design = design;
    this.response = response;
    this.likelihood = likelihood;
  }

  /** The fit when every row has this response. */
  abstract Fit constant(double value);

  /** Parameters from which to start with no earlier fit. */
  abstract double[] start(int[] rows, double[] weights);

  /**
   * The groups of rows that a pilot fit thins separately, so that a rare response is kept whole.
   */
  abstract List<int[]> classes(int[] rows);

  abstract Fit finish(Solution solution, double totalWeight);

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
    Fit fit = solve(weights, Solution.NONE, Optional.empty());
    return isLogistic() && Subsample.suits(design) && fit.solution().isRegular()
        ? fit.with(new Subsample(design, likelihood, response, weights, fit.solution()))
        : fit;
  }

  @Override
  public final Fit refit(double[] weights, Fit start) {
    return solve(weights, start.solution(), start.subsample());
  }

  private Fit solve(double[] weights, Solution earlier, Optional<Subsample> subsample) {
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
    boolean cold = earlier.parameters().length == 0;
    Solution near = Solution.NONE;
    if (rows.length > Pilot.LARGE && !likelihood.isQuadratic()) {
      near =
          cold
              ? pilot(rows, weights)
              : subsample.map(few -> few.approach(objective, weights)).orElse(earlier);
    }
    Solution solution =
        near.isRegular()
            ? QuasiNewton.maximise(objective, near, cold ? BEFORE_EXACT_STEP : CONVERGED)
            : Solution.at(cold ? start(rows, weights) : earlier.parameters(), Double.NaN, false);
    if (!solution.converged()) {
      solution = Newton.maximise(objective, solution.parameters());
    }
    return finish(cold ? solution.measured(objective) : solution.withDriftOf(earlier), total);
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
