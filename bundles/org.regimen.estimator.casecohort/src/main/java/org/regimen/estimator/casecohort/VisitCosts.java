package org.regimen.estimator.casecohort;

/**
 * The price of a visit at which covariates are measured, and of one at which they are not (Cole
 * 2012, table 3).
 */
record VisitCosts(double fullVisit, double partialVisit) {

  double total(long fullVisits, long partialVisits) {
    return fullVisits * fullVisit + partialVisits * partialVisit;
  }

  /** The cost in millions times the standard error: the lower, the more precision for the money. */
  double precisionCost(long fullVisits, long partialVisits, double se) {
    return total(fullVisits, partialVisits) / 1e6 * se;
  }
}
