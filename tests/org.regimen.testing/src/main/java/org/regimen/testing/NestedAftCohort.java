package org.regimen.testing;

import org.regimen.simulation.NestedAftDesign;

/**
 * The cohort of examples/nested-aft: that of {@link NestedAftDesign}, in which a treated year uses
 * up exp(psi + byIllness ill + bySex male) years of the untreated lifetime.
 */
public record NestedAftCohort(double psi, double byIllness, double bySex) {

  /** The model with one parameter. */
  public static NestedAftCohort of(double psi) {
    return new NestedAftCohort(psi, 0, 0);
  }

  /** The risk by a time if everyone is always treated, or never; there must be no modifiers. */
  public double trueRisk(boolean treated, double time) {
    return new NestedAftDesign(psi).risk(treated, time);
  }

  /** The cohort as CSV, with yearly visits. */
  public String cohort(int subjects, long seed) {
    return NestedAftDesign.cohort(
        (ill, male) -> psi + byIllness * ill + bySex * male, subjects, seed);
  }
}
