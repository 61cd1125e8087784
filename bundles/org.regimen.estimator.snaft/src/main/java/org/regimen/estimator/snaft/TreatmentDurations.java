package org.regimen.estimator.snaft;

/**
 * A subject's time off and on treatment from the start of a nested trial. With one parameter, the
 * counterfactual untreated time is H = untreated + treated exp(psi), and the artificial censoring
 * time is K = planned min(1, exp(psi)).
 *
 * @param planned the time from the trial's start to its end
 */
record TreatmentDurations(double untreated, double treated, double planned) {
  /** The time that was observed, which is H at psi = 0. */
  double observed() {
    return untreated + treated;
  }

  /** The range of psi over which H is at most K, so that an event is not artificially censored. */
  PsiRange uncensoredRange() {
    return withinK(planned);
  }

  /**
   * The range of psi over which another subject is at risk at this subject's event: the other's
   * min(H, K) is at least this H.
   */
  PsiRange atRiskRange(TreatmentDurations other) {
    return PsiRange.notNegative(other.untreated - untreated, other.treated - treated)
        .intersect(withinK(other.planned));
  }

  /** The lesser of H and K. */
  double recensored(double psi) {
    double rate = Math.exp(psi);
    return Math.min(untreated + treated * rate, planned * Math.min(1, rate));
  }

  /**
   * Swaps the treated and untreated times. The result's H at -psi is the time under continuous
   * treatment.
   */
  TreatmentDurations mirrored() {
    return new TreatmentDurations(treated, untreated, planned);
  }

  private PsiRange withinK(double length) {
    return PsiRange.notNegative(length - untreated, -treated)
        .intersect(PsiRange.notNegative(-untreated, length - treated));
  }
}
