package org.regimen.api;

/**
 * What is estimated, such as a risk or a hazard ratio.
 *
 * @param name its name in the result files
 * @param kind how the engine contrasts and reports it
 */
public record Estimand(String name, Kind kind) {
  /** The probability of the outcome by a time. */
  public static final Estimand RISK = new Estimand("risk", Kind.OUTCOME);

  /** The mean time free of the outcome, from entry to a time. */
  public static final Estimand RESTRICTED_MEAN = new Estimand("restricted-mean", Kind.OUTCOME);

  /** The mean of a final outcome. */
  public static final Estimand MEAN = new Estimand("mean", Kind.OUTCOME);

  /**
   * The proportion of histories in which a strategy changes the natural treatment at least once.
   */
  public static final Estimand INTERVENED = new Estimand("intervened", Kind.MEASURE);

  /** A ratio of hazards, for a term or between two strategies. */
  public static final Estimand HAZARD_RATIO = new Estimand("hazard-ratio", Kind.RATIO);

  /** What the engine does with an estimand. Later versions may add kinds. */
  public enum Kind {
    /** The engine adds the difference from, and the ratio to, the reference strategy. */
    OUTCOME,
    /** The engine reports the value without contrasts. */
    MEASURE,
    /** The engine computes standard errors and normal intervals on the log scale. */
    RATIO,
    /** The engine writes the curve, but adds no rows to the table of estimates. */
    DIAGNOSTIC
  }
}
