package org.regimen.stats;

/** How a partial likelihood treats events at the same time. */
public enum Ties {
  /** The tied subjects leave the risk set gradually. */
  EFRON,
  /** The tied subjects all stay in the risk set. */
  BRESLOW
}
