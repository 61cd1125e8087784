package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimen.stats.internal.optim.NewtonRaphson;
import org.regimen.stats.internal.optim.Solution;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * Cox regression on rows (start, stop], with weights, strata and delayed entry. After one sort,
 * each step takes time linear in the rows. Coefficient 0 centres the linear predictor and is no
 * parameter of the model. Instances may be shared between threads.
 */
public final class CoxRegression {
  private final Design design;
  private final RiskSets sets;

  private final int width;
  private final Ties ties;
  private final CollapsedCoxRows collapsed;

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
    sets =
        new RiskSets(
            LinearAlgebra.select(start, rows), LinearAlgebra.select(stop, rows), fails, stratum);

    width = design.basis().size();
    collapsed = new CollapsedCoxRows(rows, sets, columns(design), fails);
  }

  /** The basis in the design's rows, with 0 for the intercept. */
  static double[][] columns(Design design) {
    double[][] x =
        design.basis().stream()
            .map(column -> column.values(design.rows()))
            .toArray(double[][]::new);
    Arrays.fill(x[0], 0);
    return x;
  }

  private PartialLikelihood likelihood(CoxWeights weights) {
    return collapsed.likelihood(weights, ties);
  }

  /** Fits the model. With no event, the fit has a constant response. */
  public Fit fit(CoxWeights weights) {
    PartialLikelihood objective = likelihood(weights);
    if (!objective.hasEvents()) {
      return new Fit(List.of(Coefficients.constant(design, 0, Coefficients.Status.DROPPED)));
    }
    Solution solution =
        NewtonRaphson.maximise(objective, new double[width]).withExactInformation(objective);
    // Parameter 0 is always undetermined. Others that are so in all rows, as when the strata hold a
    // term, are left out as in R.
    if (solution.undetermined().cardinality() > 1) {
      double[] ones = new double[weights.counts().length];
      Arrays.fill(ones, 1);
      solution =
          solution.withoutAliases(
              NewtonRaphson.undetermined(likelihood(CoxWeights.of(ones)), new double[width]));
    }
    Coefficients coefficients =
        Coefficients.of(design, solution, solution.covariance(), 0)
            .withSeparation(design, solution, objective.leastAmongEvents(solution.separation()));
    return new Fit(List.of(coefficients), 0, solution.logLikelihood(), solution);
  }

  /**
   * Whether at some time there is an event but nobody with weight at risk. There is then no fit.
   */
  public boolean hasEmptyRiskSet(CoxWeights weights) {
    return collapsed.mayHaveEmptyRiskSet(weights) && likelihood(weights).hasEmptyRiskSet();
  }

  /** The model-based variance of a fit's coefficients: the inverse of the information. */
  public double[][] variance(Fit fit) {
    double[][] half = expandRows(inverseInformation(fit));
    return IntStream.range(0, design.size())
        .mapToObj(j -> design.expand(Arrays.stream(half).mapToDouble(row -> row[j]).toArray(), 0))
        .toArray(double[][]::new);
  }

  private double[][] inverseInformation(Fit fit) {
    return fit.hasConstantResponse() ? new double[width][width] : fit.solution().covariance();
  }

  /**
   * Each subject's influence on a fit to the cohort itself.
   *
   * @param subjectOf the subject, numbered from 0, of a row of the table
   */
  public Influence influence(
      Fit fit, CoxWeights weights, IntUnaryOperator subjectOf, int subjects) {
    double[] parameters = Arrays.copyOf(fit.solution().parameters(), width);
    double[][][] scores = collapsed.residuals(weights, ties, parameters, subjectOf, subjects);
    double[][] moves = expandRows(inverseInformation(fit));
    double[][] total = new double[subjects][design.size()];
    double[][] atRisk = new double[subjects][design.size()];
    for (int subject = 0; subject < subjects; subject++) {
      for (int j = 0; j < width; j++) {
        double whileAtRisk = scores[1][subject][j];
        LinearAlgebra.addScaled(
            scores[0][subject][j] + whileAtRisk, moves[j], total[subject], design.size());
        LinearAlgebra.addScaled(whileAtRisk, moves[j], atRisk[subject], design.size());
      }
    }
    return new Influence(total, atRisk);
  }

  private double[][] expandRows(double[][] matrix) {
    return Arrays.stream(matrix).map(row -> design.expand(row, 0)).toArray(double[][]::new);
  }

  /**
   * Breslow's baseline hazard, whatever the ties: events over the sum of exp(predictor) at risk,
   * both weighted. After an Efron fit, R's survfit uses Efron's correction here as well.
   *
   * @param times ascending times that include every event time
   * @return for each stratum, the increment at each of those times
   */
  public double[][] baselineHazard(Fit fit, CoxWeights weights, double[] times) {
    double[][] hazard = new double[sets.strata()][times.length];
    double[] increments =
        likelihood(weights).baselineHazard(Arrays.copyOf(fit.solution().parameters(), width));
    for (int s = 0; s < hazard.length; s++) {
      for (int t = sets.stratumStart(s); t < sets.stratumStart(s + 1); t++) {
        hazard[s][Arrays.binarySearch(times, sets.time(t))] = increments[t];
      }
    }
    return hazard;
  }
}
