package org.regimen.stats;

/** A cheap way from a full fit to near the maximum of a resample's likelihood. */
interface Approach {
  /**
   * A point near the maximum, with an estimate of the information there. It is {@link
   * Solution#NONE} at any hint of separation, or of a term that the resample leaves open.
   */
  Solution approach(Newton.Objective whole, double[] weights);
}
