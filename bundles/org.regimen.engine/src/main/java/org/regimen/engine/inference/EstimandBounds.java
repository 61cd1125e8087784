package org.regimen.engine.inference;

import java.util.Set;
import org.regimen.api.Cohort;
import org.regimen.api.Estimand;
import org.regimen.data.Range;

/** The least and the greatest value that an estimand can have. */
public record EstimandBounds(double least, double greatest) {
  private static final EstimandBounds NONE =
      new EstimandBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final EstimandBounds SHARE = new EstimandBounds(0, 1);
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
  public record OutcomeScale(double entry, boolean binaryOutcome) {
    public static OutcomeScale of(Cohort cohort) {
      return new OutcomeScale(
          Range.of(cohort.start()).least(),
          cohort.outcomeType() == Cohort.OutcomeType.FINAL_BINARY);
    }

    /** The bounds of an estimand at a time, which may be NaN. */
    EstimandBounds of(Estimand estimand, double time) {
      String name = estimand.name();
      if (!name.endsWith(DIFFERENCE)) {
        return ofValue(name, time);
      }
      EstimandBounds side = ofValue(name.substring(0, name.length() - DIFFERENCE.length()), time);
      return new EstimandBounds(side.least - side.greatest, side.greatest - side.least);
    }

    private EstimandBounds ofValue(String name, double time) {
      if (SHARES.contains(name) || (binaryOutcome && name.equals(Estimand.MEAN.name()))) {
        return SHARE;
      }
      if (name.equals(Estimand.RESTRICTED_MEAN.name())) {
        return new EstimandBounds(0, time >= entry ? time - entry : Double.POSITIVE_INFINITY);
      }
      return name.equals("attributable-fraction")
          ? new EstimandBounds(Double.NEGATIVE_INFINITY, 1)
          : NONE;
    }
  }

  /** Whether a value is out of range by more than rounding. NaN is not. */
  boolean excludes(double value) {
    return value < least - ROUNDING || value > greatest + ROUNDING * Math.max(1, greatest);
  }
}
