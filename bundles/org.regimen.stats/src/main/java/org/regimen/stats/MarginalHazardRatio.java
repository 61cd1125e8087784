package org.regimen.stats;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The hazard ratio that a Cox model with Efron's ties would find in an infinitely large trial of
 * two equal arms with known curves. No event is drawn, so it has no error of its own.
 *
 * <p>With shares n at risk and d failing in each interval, it solves sum of d1 = sum of (d0 + d1)
 * times the mean over u in (0, 1) of r (n1 - u d1) / (n0 - u d0 + r (n1 - u d1)).
 */
public final class MarginalHazardRatio {
  private static final GaussIntegrator UNIT = new GaussIntegratorFactory().legendre(16, 0, 1);
  private static final double LOG_LIMIT = 30;

  /**
   * One arm of the trial.
   *
   * @param atRisk the share free of any event at the start of each interval
   * @param events the share with the outcome in each interval
   */
  public record Arm(double[] atRisk, double[] events) {}

  private MarginalHazardRatio() {}

  /**
   * The ratio of an arm's hazard to the reference's; 0, infinite or NaN if an arm has no events.
   */
  public static double of(Arm arm, Arm reference) {
    double events = Arrays.stream(arm.events()).sum();
    double referenceEvents = Arrays.stream(reference.events()).sum();
    if (!(events > 0 && referenceEvents > 0)) {
      return events / referenceEvents;
    }
    if (!(score(-LOG_LIMIT, arm, reference) > 0 && score(LOG_LIMIT, arm, reference) < 0)) {
      return Double.NaN;
    }
    BrentSolver solver = new BrentSolver(1e-14, 1e-12, 0);
    return Math.exp(solver.solve(500, b -> score(b, arm, reference), -LOG_LIMIT, LOG_LIMIT, 0));
  }

  private static double score(double logRatio, Arm arm, Arm reference) {
    double ratio = Math.exp(logRatio);
    double score = 0;
    for (int k = 0; k < arm.events().length; k++) {
      double d1 = arm.events()[k];
      double d0 = reference.events()[k];
      double n1 = arm.atRisk()[k];
      double n0 = reference.atRisk()[k];
      if (d0 + d1 > 0) {
        score += d1 - (d0 + d1) * UNIT.integrate(u -> share(ratio * (n1 - u * d1), n0 - u * d0));
      }
    }
    return score;
  }

  private static double share(double part, double rest) {
    return part / (part + rest);
  }
}
