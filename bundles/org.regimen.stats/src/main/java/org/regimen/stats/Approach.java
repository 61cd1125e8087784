package org.regimen.stats;

/** A cheap way from a full fit to near the maximum of a resample's likelihood. */
interface Approach {
  /** Whether it saves time in a refit that would read this many rows at each step. */
  boolean pays(int rows);

  /**
   * A point near the maximum, with an estimate of the information there. It is {@link
   * Solution#NONE} at any hint of separation, or of a term that the resample leaves open.
   */
  Solution approach(Newton.Objective whole, double[] weights);
}
