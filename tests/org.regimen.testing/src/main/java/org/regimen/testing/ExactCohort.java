package org.regimen.testing;

/**
 * Two periods whose counts match their probabilities exactly, so that saturated models recover
 * them: P(a0) = 1/2; no events at first; P(l1) = 1/4 + a0/2; P(a1) = 1/4 + l1/2; P(y) = 1/2 + (l1 -
 * a1)/4.
 */
public final class ExactCohort {
  private ExactCohort() {}

  /** With a competing event, it comes first in the second period, with probability 1/2. */
  public static String csv(boolean competing) {
    StringBuilder csv = new StringBuilder("id,t,l,a,d,y\n");
    for (int id = 0; id < 256; id++) {
      int a0 = id & 1;
      int l = (id >> 1 & 3) < 1 + 2 * a0 ? 1 : 0;
      int a = (id >> 3 & 3) < 1 + 2 * l ? 1 : 0;
      int d = competing ? id >> 7 : 0;
      int y = (id >> 5 & 3) < 2 + l - a ? 1 : 0;
      csv.append(CohortDraws.csvLine(id + 1, 0, 0, a0, 0, 0))
          .append(CohortDraws.csvLine(id + 1, 1, l, a, d, d == 1 ? Double.NaN : y));
    }
    return csv.toString();
  }
}
