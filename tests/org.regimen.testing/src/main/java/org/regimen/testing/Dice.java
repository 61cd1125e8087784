package org.regimen.testing;

import org.regimen.simulation.Draws;

/** The simulation bundle's random numbers and arithmetic, for the cohorts of tests. */
public final class Dice extends Draws {

  /** The dice of a seed. */
  public Dice(long seed) {
    super(seed);
  }
}
