package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cox regression on rows (start, stop], with strata and delayed entry.
 *
 * <p>Weights are whole numbers of people: under Efron's method a row of weight 2 is two tied
 * events. Coefficient 0 centres the linear predictor and is no parameter of the model.
 */
public final class CoxRegression implements Regression {
  private final Design design;
  private final RiskSets sets;
  private final int[] eventRows;
  private final double[][] x;
  private final Ties ties;

  /**
   * Prepares a model. The arrays span the whole table, and strata are numbered from 0.
   *
   * @param design a design with an intercept, which the baseline hazard absorbs
   */
  public CoxRegression(
      Design design, double[] start, double[] stop, double[] event, int[] strata, Ties ties) {
    int[] rows = design.rows();
    boolean[] fails = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      fails[i] = event[rows[i]] == 1;
    }
    this.design = design;
    this.ties = ties;
    int[] stratum = Arrays.stream(rows).map(row -> strata[row]).toArray();
    sets = new RiskSets(select(start, rows), select(stop, rows), fails, stratum);
    eventRows = IntStream.range(0, rows.length).filter(i -> fails[i]).toArray();
    x = design.basis().stream().map(column -> column.values(rows)).toArray(double[][]::new);
    Arrays.fill(x[0], 0);
  }

  private static double[] select(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  @Override
  public Fit fit(double[] weights) {
    return solve(weights, new double[0], true);
  }

  @Override
  public Fit refit(double[] weights, Fit start) {
    return solve(weights, start.solution().parameters(), false);
  }

  private Fit solve(double[] weights, double[] start, boolean withErrors) {
    double[] counts = select(weights, design.rows());
    if (Arrays.stream(eventRows).allMatch(row -> counts[row] == 0)) {
      return new Fit(List.of(Coefficients.constant(design, 0, Coefficients.Status.DROPPED)));
    }
    PartialLikelihood objective = new PartialLikelihood(sets, x, eventRows, counts, ties);
    Solution solution = Newton.maximise(objective, start.length > 0 ? start : new double[x.length]);
    double[][] covariance = (withErrors ? solution.measured(objective) : solution).covariance();
    Coefficients coefficients = Coefficients.of(design, solution, covariance, 0);
    return new Fit(List.of(coefficients), 0, solution.logLikelihood(), solution);
  }

  /**
   * Breslow's baseline hazard, whatever the ties: events over the sum of exp(predictor) at risk.
   * After an Efron fit, R's survfit uses Efron's correction here as well.
   *
   * @param times ascending times that include every event time
   * @return for each stratum, the increment at each of those times
   */
  public double[][] baselineHazard(Fit fit, double[] weights, double[] times) {
    double[][] hazard = new double[sets.strata()][times.length];
    if (fit.hasConstantResponse()) {
      return hazard;
    }
    double[] counts = select(weights, design.rows());
    double[] atRisk =
        sets.sumAtRisk(PartialLikelihood.risks(x, fit.solution().parameters(), counts));
    double[] events = sets.sumOfEvents(counts, eventRows);
    for (int s = 0; s < hazard.length; s++) {
      for (int t = sets.stratumStart(s); t < sets.stratumStart(s + 1); t++) {
        if (events[t] > 0) {
          hazard[s][Arrays.binarySearch(times, sets.time(t))] = events[t] / atRisk[t];
        }
      }
    }
    return hazard;
  }
}
