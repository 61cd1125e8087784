package org.regimen.estimator.casecohort;

/**
 * The numbers of subjects, subcohort members and cases in one sampling stratum.
 *
 * @param otherMembers the members of the subcohort who are not cases
 */
record StratumCounts(int size, int members, int cases, int otherMembers) {
  static final StratumCounts NONE = new StratumCounts(0, 0, 0, 0);

  static StratumCounts ofSubject(boolean member, boolean isCase) {
    return new StratumCounts(1, member ? 1 : 0, isCase ? 1 : 0, member && !isCase ? 1 : 0);
  }

  StratumCounts plus(StratumCounts other) {
    return new StratumCounts(
        size + other.size,
        members + other.members,
        cases + other.cases,
        otherMembers + other.otherMembers);
  }

  StratumCounts withSize(int whole) {
    return new StratumCounts(whole, members, cases, otherMembers);
  }

  int nonCases() {
    return size - cases;
  }

  /** Those who are neither members nor cases. */
  int unsampled() {
    return nonCases() - otherMembers;
  }

  /**
   * Returns the inverse sampling fractions. A resample may have no member in a stratum; the divisor
   * is then 1, and no subject gets the resulting weight.
   */
  InverseSamplingFractions inverseFractions() {
    double all = (double) size / Math.max(1, members);
    return new InverseSamplingFractions(all, all, (double) nonCases() / Math.max(1, otherMembers));
  }
}
