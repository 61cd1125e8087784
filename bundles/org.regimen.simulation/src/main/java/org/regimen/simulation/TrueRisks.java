package org.regimen.simulation;

/** The true risks under a design's strategies. */
interface TrueRisks {

  /** The risk by a time within follow-up, events at that time included; NaN if it is not known. */
  double risk(String strategy, double time);

  /** The Monte Carlo covariance of two risks, which is 0 if they are exact. */
  default double covariance(String strategy, String other, double time) {
    return 0;
  }
}
