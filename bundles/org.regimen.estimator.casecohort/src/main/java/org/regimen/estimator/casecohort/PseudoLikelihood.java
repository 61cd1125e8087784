package org.regimen.estimator.casecohort;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.regimen.data.Rows;
import org.regimen.weights.Sampling;

/**
 * The case-cohort pseudo-likelihoods, each defined by the weights that it gives subjects in risk
 * sets. Every event has weight 1.
 */
enum PseudoLikelihood {
  /** The subcohort throughout, and any other case at its own event alone. */
  PRENTICE,
  /** The subcohort alone. */
  SELF_PRENTICE,
  /** The subcohort weighted up to the cohort, and each case with weight 1 at its own event. */
  BARLOW,
  /** All cases throughout, and the subcohort's non-cases weighted up to the cohort's non-cases. */
  LIN_YING,
  /** The subcohort alone, weighted up within strata. */
  BORGAN_1,
  /** As Lin and Ying, within strata. */
  BORGAN_2,
  /** An ordinary analysis of the subcohort, without the other cases. */
  SUBCOHORT_ONLY;

  /** The subjects that this method uses. */
  int[] subjects(Subcohort design) {
    return Rows.where(
        design.subjects(),
        subject -> design.isMember(subject) || (this != SUBCOHORT_ONLY && design.isCase(subject)));
  }

  /**
   * Returns the sampling weights of this method's subjects. The treatment and censoring models
   * count cases once, and other members by the inverse sampling fraction (Cole 2012).
   */
  Sampling sampling(Subcohort design, List<InverseSamplingFractions> inflations) {
    int[] subjects = subjects(design);
    IntFunction<InverseSamplingFractions> own = subject -> inflations.get(design.stratum(subject));
    IntToDoubleFunction atRisk = s -> atRisk(design.isMember(s), design.isCase(s), own.apply(s));
    Function<IntToDoubleFunction, double[]> each =
        weight -> Arrays.stream(subjects).mapToDouble(weight).toArray();
    return new Sampling(
        each.apply(
            s -> this == SUBCOHORT_ONLY || design.isCase(s) ? 1 : own.apply(s).otherMembers()),
        each.apply(atRisk),
        each.apply(excludesOutsideCasesFromRiskSets() ? atRisk : s -> 1));
  }

  private double atRisk(boolean member, boolean isCase, InverseSamplingFractions inflation) {
    return switch (this) {
      case PRENTICE, SELF_PRENTICE, SUBCOHORT_ONLY -> member ? 1 : 0;
      case BARLOW, BORGAN_1 ->
          !member ? 0 : isCase ? inflation.memberCases() : inflation.otherMembers();
      case LIN_YING, BORGAN_2 -> isCase ? 1 : inflation.nonCases();
    };
  }

  /**
   * Whether a case outside the subcohort is not even in its own risk set, so that ties are
   * Breslow's.
   */
  boolean excludesOutsideCasesFromRiskSets() {
    return this == SELF_PRENTICE || this == BORGAN_1;
  }

  /** Whether it weights the members who are not cases up to the cohort's non-cases. */
  boolean samplesNonCases() {
    return this == LIN_YING || this == BORGAN_2;
  }

  boolean needsStrata() {
    return this == BORGAN_1 || this == BORGAN_2;
  }
}
