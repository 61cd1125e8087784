package org.regimen.testing;

/**
 * The cohort of examples/structural-cox, which obeys a marginal structural Cox model. Each person
 * has an exponential untreated lifetime, used up at half speed while treated, so the hazard ratio
 * is exactly 0.5. Those near the end of it are more often sick, the sick are more often treated and
 * lost, and treatment makes sickness rarer.
 */
public final class StructuralCohort {
  /** The hazard ratio of current treatment. */
  public static final double HAZARD_RATIO = 0.5;

  /** The untreated hazard, for women; men's is half as much again. */
  public static final double HAZARD = 0.04;

  private static final int YEARS = 6;

  private StructuralCohort() {}

  /** The cohort as CSV, a fifth of it in a random subcohort. */
  public static String cohort(int subjects, long seed) {
    CohortDraws draws = new CohortDraws(seed);
    StringBuilder csv = new StringBuilder("id,from,to,male,sick,treated,died,lost,subcohort\n");
    for (int id = 1; id <= subjects; id++) {
      int male = draws.bernoulli(0.5);
      int member = draws.bernoulli(0.2);
      double life = -StrictMath.log(1 - draws.uniform()) / (HAZARD * (1 + 0.5 * male));
      int treated = 0;
      int ended = 0;
      for (int year = 0; year < YEARS && ended == 0; year++) {
        int sick = draws.bernoulli(CohortDraws.expit((life < 4 ? 0.5 : -1.2) - 0.6 * treated));
        treated =
            draws.bernoulli(CohortDraws.expit(-1.6 + 1.1 * sick + 2.2 * treated + 0.3 * male));
        double speed = treated == 1 ? HAZARD_RATIO : 1;
        int died = life <= speed ? 1 : 0;
        int lost = (1 - died) * draws.bernoulli(CohortDraws.expit(-3.5 + sick));
        double stop = died == 1 ? (1000 * year + Math.ceil(1000 * life / speed)) / 1000 : year + 1;
        csv.append(CohortDraws.csvLine(id, year, stop, male, sick, treated, died, lost, member));
        life -= speed;
        ended = died + lost;
      }
    }
    return csv.toString();
  }
}
