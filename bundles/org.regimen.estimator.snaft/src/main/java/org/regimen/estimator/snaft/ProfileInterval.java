package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the profile confidence interval of one parameter among several. It holds the values at
 * which the statistic, minimised over the other parameters, is below the critical value for one
 * degree of freedom.
 */
final class ProfileInterval {
  private static final double FIRST_STEP = 0.04;
  private static final double GROWTH = 1.4;
  private static final int BISECTIONS = 6;

  /**
   * Steps grow more slowly where the statistic is within this factor of the critical value, because
   * gaps in the confidence set lie there.
   */
  private static final double NEAR = 1.5;

  private static final double GROWTH_NEAR = 1.05;

  /**
   * The statistic is not monotone, so the search continues until it reaches this multiple of the
   * critical value.
   */
  private static final double CLEARLY_REJECTED = 3;

  private final NelderMeadSearch others;
  private final int held;
  private final NelderMeadSearch.Point estimate;
  private final double critical;
  private final List<NelderMeadSearch.Point> visited = new ArrayList<>();

  ProfileInterval(
      NelderMeadSearch others, int held, NelderMeadSearch.Point estimate, double critical) {
    this.others = others;
    this.held = held;
    this.estimate = estimate;
    this.critical = critical;
    visited.add(estimate);
  }

  /**
   * Returns the outer end of the accepted values between the estimate and a bound of the search;
   * NaN if the limit is open.
   */
  double limit(double bound) {
    double centre = estimate.psi()[held];
    PsiRange way = new PsiRange(Math.min(centre, bound), Math.max(centre, bound));
    double offset = Math.copySign(FIRST_STEP * others.unit(held), bound - centre);
    NelderMeadSearch.Point accepted = estimate;
    NelderMeadSearch.Point point = estimate;
    double rejected = Double.NaN;
    while (point.psi()[held] != bound && point.statistic() < CLEARLY_REJECTED * critical) {
      point = at(way.clamp(centre + offset), point);
      boolean near = Math.abs(Math.log(point.statistic() / critical)) < Math.log(NEAR);
      offset *= near ? GROWTH_NEAR : GROWTH;
      if (point.statistic() < critical) {
        accepted = point;
        rejected = Double.NaN;
      } else if (Double.isNaN(rejected) && Double.isFinite(point.statistic())) {
        rejected = point.psi()[held];
      }
    }
    return Double.isNaN(rejected) ? Double.NaN : bisect(accepted, rejected);
  }

  private double bisect(NelderMeadSearch.Point accepted, double rejected) {
    NelderMeadSearch.Point inner = accepted;
    double outer = rejected;
    for (int k = 0; k < BISECTIONS; k++) {
      NelderMeadSearch.Point point = at((inner.psi()[held] + outer) / 2, inner);
      if (point.statistic() < critical) {
        inner = point;
      } else {
        outer = point.psi()[held];
      }
    }
    return outer;
  }

  /**
   * Minimises the statistic with the held parameter at a value. A search that stalls would reject
   * the value wrongly, so a rejection is checked from several more starting points.
   */
  private NelderMeadSearch.Point at(double value, NelderMeadSearch.Point neighbour) {
    NelderMeadSearch.Point best = others.from(others.holding(neighbour.psi(), held, value));
    if (best.statistic() >= critical) {
      NelderMeadSearch.Point again =
          others.around(others.holding(estimate.psi(), held, value)).get(0);
      best = again.statistic() < best.statistic() ? again : best;
    }
    visited.add(best);
    return best;
  }

  /** The points at which the statistic was found, in the order of the held parameter. */
  List<NelderMeadSearch.Point> points() {
    return visited.stream()
        .filter(point -> Double.isFinite(point.statistic()))
        .sorted(Comparator.comparingDouble(point -> point.psi()[held]))
        .toList();
  }
}
