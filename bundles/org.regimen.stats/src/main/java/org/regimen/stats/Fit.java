package org.regimen.stats;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.regimen.stats.internal.optim.Solution;

/** A fitted regression. */
public final class Fit {
  private final List<Coefficients> predictors;
  private final double sigma;
  private final DoubleSupplier logLikelihood;
  private final Solution solution;

  Fit(List<Coefficients> predictors, double sigma, double logLikelihood, Solution solution) {
    this(predictors, sigma, () -> logLikelihood, solution);
  }

  private Fit(
      List<Coefficients> predictors,
      double sigma,
      DoubleSupplier logLikelihood,
      Solution solution) {
    this.predictors = List.copyOf(predictors);
    this.sigma = sigma;
    this.logLikelihood = logLikelihood;
    this.solution = solution;
  }

  /** The fit to a response that never varies. */
  Fit(List<Coefficients> predictors) {
    this(predictors, 0, Double.NaN, Solution.NONE);
  }

  /** One predictor, or in a multinomial model one for each level after the first. */
  public List<Coefficients> predictors() {
    return predictors;
  }

  /** The maximum likelihood standard deviation of a normal model; otherwise 0. */
  public double sigma() {
    return sigma;
  }

  /** The weighted log likelihood, partial in a Cox model; NaN for a constant response. */
  public double logLikelihood() {
    return logLikelihood.getAsDouble();
  }

  /** Whether the maximum, or under separation its limit, was reached. */
  public boolean converged() {
    return solution.converged();
  }

  /** Whether the response has one value in all rows with weight, so that it is predicted always. */
  public boolean hasConstantResponse() {
    return solution.parameters().length == 0;
  }

  Solution solution() {
    return solution;
  }

  /** This fit with a log likelihood that is computed if it is asked for. */
  Fit withLogLikelihood(DoubleSupplier later) {
    return new Fit(predictors, sigma, later, solution);
  }
}
