package org.regimen.testing;

import org.regimen.simulation.RandomDraws;

/** The simulation bundle's random numbers and arithmetic, for the cohorts of tests. */
public final class CohortDraws extends RandomDraws {

  /** The dice of a seed. */
  public CohortDraws(long seed) {
    super(seed);
  }
}
