package org.regimen.api;

/**
 * A kind of quantity, under its name in the results.
 *
 * @param kind what the engine does with it
 */
public record Estimand(String name, Kind kind) {
  /** The probability of the outcome by a time. */
  public static final Estimand RISK = new Estimand("risk", Kind.OUTCOME);

  /** The mean time free of the outcome, from entry to a time. */
  public static final Estimand RESTRICTED_MEAN = new Estimand("restricted-mean", Kind.OUTCOME);

  /** The mean of a final outcome. */
  public static final Estimand MEAN = new Estimand("mean", Kind.OUTCOME);

  /** The share of histories that a strategy ever changes. */
  public static final Estimand INTERVENED = new Estimand("intervened", Kind.MEASURE);

  /** A ratio of hazards, for a term or between two strategies. */
  public static final Estimand HAZARD_RATIO = new Estimand("hazard-ratio", Kind.RATIO);

  /** What the engine does with an estimand. Later versions may add kinds. */
  public enum Kind {
    /** It adds the difference from, and the ratio to, the reference strategy. */
    OUTCOME,
    /** It reports the value as it is. */
    MEASURE,
    /** It takes standard errors and normal intervals on the log scale. */
    RATIO,
    /** It writes the curve, but no rows of the table of estimates. */
    DIAGNOSTIC
  }
}
