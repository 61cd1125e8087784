package org.regimen.estimator.snaft;

/**
 * Follow-up from the start of a trial, under one parameter: H = untreated + treated exp(psi), and K
 * = planned min(1, exp(psi)).
 *
 * @param planned the time from the trial's start to its end
 */
record Course(double untreated, double treated, double planned) {
  /** The time that was observed, which is H at psi = 0. */
  double observed() {
    return untreated + treated;
  }

  /** The psi at which H is at most K, so that an event counts. */
  Span counted() {
    return withinK(planned);
  }

  /** The psi at which another subject's min(H, K) is at least this H. */
  Span outlastedBy(Course other) {
    return Span.notNegative(other.untreated - untreated, other.treated - treated)
        .and(withinK(other.planned));
  }

  /** The lesser of H and K. */
  double recensored(double psi) {
    double rate = Math.exp(psi);
    return Math.min(untreated + treated * rate, planned * Math.min(1, rate));
  }

  /** With the roles swapped, H at -psi is the time under continuous treatment. */
  Course mirrored() {
    return new Course(treated, untreated, planned);
  }

  private Span withinK(double length) {
    return Span.notNegative(length - untreated, -treated)
        .and(Span.notNegative(-untreated, length - treated));
  }
}
