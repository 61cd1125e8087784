package org.regimen.api;

/**
 * Identifies an estimate or a curve within a result. A part that does not apply is the empty
 * string.
 *
 * @param reference the strategy that a contrast is against
 * @param term a model's term, a covariate, or a subgroup
 */
public record Key(Estimand estimand, String strategy, String reference, String term) {

  /** The key of a quantity under a strategy. */
  public static Key of(Estimand estimand, String strategy) {
    return new Key(estimand, strategy, "", "");
  }

  /** The key of a quantity that belongs to a term. */
  public static Key ofTerm(Estimand estimand, String term) {
    return new Key(estimand, "", "", term);
  }

  /** This key against a reference strategy. */
  public Key against(String other) {
    return new Key(estimand, strategy, other, term);
  }

  /** This key for a term or subgroup. */
  public Key withTerm(String other) {
    return new Key(estimand, strategy, reference, other);
  }

  /** This key for another estimand. */
  public Key withEstimand(Estimand other) {
    return new Key(other, strategy, reference, term);
  }
}
