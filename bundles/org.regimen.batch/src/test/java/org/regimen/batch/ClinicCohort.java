package org.regimen.batch;

import java.time.LocalDate;
import org.regimen.testing.CohortDraws;

/**
 * The cohort of examples/people-and-visits. Untreated lifetimes are exponential, and a treated day
 * uses up half a day of one, so the causal hazard ratio is 0.5. Those with little life ahead have
 * lower counts, and the hazard of starting therapy falls with the last count.
 */
record ClinicCohort(String people, String visits) {
  private static final double DEATHS_PER_DAY = 0.2 / 365;
  private static final double HAZARD_RATIO = 0.5;
  private static final int STUDY_DAYS = 3 * 365;
  private static final LocalDate OPENING = LocalDate.of(2015, 1, 1);

  static ClinicCohort draw(int subjects, long seed) {
    CohortDraws draws = new CohortDraws(seed);
    StringBuilder people =
        new StringBuilder("patient,sex,age,enrolled,therapy_start,last_known,status\n");
    StringBuilder visits = new StringBuilder("patient,date,cd4\n");
    for (int id = 1; id <= subjects; id++) {
      people.append(follow(id, draws, visits));
    }
    return new ClinicCohort(people.toString(), visits.toString());
  }

  private static String follow(int id, CohortDraws draws, StringBuilder visits) {
    LocalDate entry = OPENING.plusDays((int) (1000 * draws.uniform()));
    double untreatedLife = draws.exponential(DEATHS_PER_DAY);
    double death = untreatedLife;
    String therapy = "";
    double startsPerDay = 0;
    for (int day = 0; day < Math.min(death, STUDY_DAYS); ) {
      double level =
          draws.normal(6, 0.3) - (untreatedLife < 1000 ? 0.45 : 0) + (therapy.isEmpty() ? 0 : 0.3);
      boolean measured = day == 0 || draws.bernoulli(0.9) == 1;
      visits.append(
          id
              + ","
              + entry.plusDays(day)
              + ","
              + (measured ? Math.round(StrictMath.exp(level)) : "")
              + "\n");
      startsPerDay = measured ? 0.001 * StrictMath.exp(-1.2 * (level - 5.8)) : startsPerDay;
      int next = day + nextVisit(draws);
      // The first wait is shortened by 30 days, so a month's starters begin on the day of entry.
      double start =
          Math.max(day, Math.floor(day + draws.exponential(startsPerDay) - (day == 0 ? 30 : 0)));
      if (therapy.isEmpty() && start < Math.min(next, Math.min(death, STUDY_DAYS))) {
        therapy = entry.plusDays((long) start).toString();
        death = start + (untreatedLife - start) / HAZARD_RATIO;
      }
      day = next;
    }
    return String.join(
            ",",
            Integer.toString(id),
            draws.bernoulli(0.4) == 1 ? "female" : "male",
            Long.toString(Math.round(draws.normal(40, 7))),
            entry.toString(),
            therapy,
            entry.plusDays((long) Math.min(Math.ceil(death), STUDY_DAYS)).toString(),
            death <= STUDY_DAYS ? "dead" : "alive")
        + "\n";
  }

  /** Most come back in two to seven months; a few stay away for over a year. */
  private static int nextVisit(CohortDraws draws) {
    return draws.bernoulli(0.04) == 1
        ? 400 + (int) (900 * draws.uniform())
        : 60 + (int) (150 * draws.uniform());
  }
}
