package org.regimen.stats.internal.optim;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * Where a search for the maximum of a likelihood ended.
 *
 * @param undetermined parameters on which the rows have no information, left at their start
 * @param flatDirections for each of those, a change of it and of others that leaves the likelihood
 *     the same
 * @param separation the direction in which the likelihood rises without end; all 0 if there is none
 * @param information minus the second derivative there; it has no rows until it is measured
 */
public record Solution(
    double[] parameters,
    double logLikelihood,
    boolean converged,
    BitSet undetermined,
    Map<Integer, double[]> flatDirections,
    double[] separation,
    double[][] information) {

  /** The solution of a model whose response is constant, which has no parameters. */
  public static final Solution NONE = at(new double[0], Double.NaN);

  /** A maximum at which no parameter is undetermined or infinite. */
  static Solution at(double[] parameters, double logLikelihood) {
    return new Solution(
        parameters,
        logLikelihood,
        true,
        new BitSet(),
        Map.of(),
        new double[parameters.length],
        new double[0][]);
  }

  /**
   * Adds the information matrix at this solution. At a finite maximum it also takes one more Newton
   * step.
   */
  public Solution withExactInformation(NewtonRaphson.Objective objective) {
    NewtonRaphson.Evaluation here = objective.evaluate(parameters, true);
    Solution measured =
        new Solution(
            parameters.clone(),
            here.logLikelihood(),
            converged,
            undetermined,
            flatDirections,
            separation,
            here.information());
    if (measured.isRegular()) {
      LinearAlgebra.addScaled(
          1, measured.factor().solve(here.gradient()), measured.parameters, parameters.length);
    }
    return measured;
  }

  /** Whether this is a finite maximum whose information has been measured. */
  public boolean isRegular() {
    return converged && information.length > 0 && undetermined.isEmpty() && !isSeparated();
  }

  public boolean isSeparated() {
    return Arrays.stream(separation).anyMatch(d -> d != 0);
  }

  /**
   * Adds the direction of separation of the full-data fit. Rows that are separated there are so in
   * every resample, but a refit starts so near the limit that it cannot detect this.
   */
  public Solution withSeparationOf(Solution full) {
    double[] both = separation.clone();
    LinearAlgebra.addScaled(1, full.separation, both, full.separation.length);
    return new Solution(
        parameters,
        logLikelihood,
        converged,
        full.isSeparated() ? new BitSet() : undetermined,
        full.isSeparated() ? Map.of() : flatDirections,
        both,
        information);
  }

  /**
   * Treats some undetermined parameters as left out of the model, so that the parameters which they
   * are aliased with count as determined.
   */
  public Solution withoutAliases(BitSet leftOut) {
    Map<Integer, double[]> others = new HashMap<>(flatDirections);
    others.keySet().removeIf(leftOut::get);
    return new Solution(
        parameters, logLikelihood, converged, undetermined, others, separation, information);
  }

  private Cholesky factor() {
    return new Cholesky(information, NewtonRaphson.PIVOT_TOLERANCE, undetermined);
  }

  /** The inverse of the information; it has no rows if that was not measured. */
  public double[][] covariance() {
    return factor().inverse();
  }
}
