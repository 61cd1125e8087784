package org.regimen.engine;

import java.util.Set;
import org.regimen.api.Cohort;
import org.regimen.api.Estimand;
import org.regimen.data.Range;

/** The least and the greatest value that an estimand can have. */
record Bounds(double least, double greatest) {
  private static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Bounds SHARE = new Bounds(0, 1);
  private static final double ROUNDING = 1e-9;
  private static final String DIFFERENCE = "-difference";
  private static final Set<String> SHARES =
      Set.of(
          Estimand.RISK.name(), Estimand.INTERVENED.name(), "intervened-time", "treatment-started");

  /**
   * The properties of a cohort that determine the bounds of its estimands.
   *
   * @param entry the time from which restricted means count
   */
  record Scale(double entry, boolean binaryOutcome) {
    static Scale of(Cohort cohort) {
      return new Scale(
          Range.of(cohort.start()).least(),
          cohort.outcomeType() == Cohort.OutcomeType.FINAL_BINARY);
    }

    /** The bounds of an estimand at a time, which may be NaN. */
    Bounds of(Estimand estimand, double time) {
      String name = estimand.name();
      if (!name.endsWith(DIFFERENCE)) {
        return ofValue(name, time);
      }
      Bounds side = ofValue(name.substring(0, name.length() - DIFFERENCE.length()), time);
      return new Bounds(side.least - side.greatest, side.greatest - side.least);
    }

    private Bounds ofValue(String name, double time) {
      if (SHARES.contains(name) || (binaryOutcome && name.equals(Estimand.MEAN.name()))) {
        return SHARE;
      }
      if (name.equals(Estimand.RESTRICTED_MEAN.name())) {
        return new Bounds(0, time >= entry ? time - entry : Double.POSITIVE_INFINITY);
      }
      return name.equals("attributable-fraction") ? new Bounds(Double.NEGATIVE_INFINITY, 1) : NONE;
    }
  }

  /** Whether a value is out of range by more than rounding. NaN is not. */
  boolean excludes(double value) {
    return value < least - ROUNDING || value > greatest + ROUNDING * Math.max(1, greatest);
  }
}
