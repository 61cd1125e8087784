package org.regimen.testing;

import java.util.stream.Stream;

/**
 * The cohort of examples/baseline-policy: 48 months, one row a person. Deprivation, in thirds,
 * raises the monthly hazard of infection; age and insurance confound it.
 */
public final class BaselinePolicy {
  private static final int MONTHS = 48;

  private BaselinePolicy() {}

  private record Person(double age, int insured, int deprivation) {
    static Person draw(Dice dice) {
      double age = Math.rint(20 + 40 * dice.uniform());
      int insured = dice.flip(0.7);
      double poor = Dice.expit(0.8 - 0.9 * insured - 0.03 * (age - 40));
      return new Person(age, insured, 1 + dice.flip(poor) + dice.flip(poor));
    }

    double hazard(int third) {
      return Dice.expit(-5.6 + 0.4 * (third - 1) - 0.03 * (age - 40) - 0.4 * insured);
    }
  }

  /** The cohort as CSV. */
  public static String cohort(int subjects, long seed) {
    Dice dice = new Dice(seed);
    StringBuilder csv = new StringBuilder("person,age,insured,deprivation,months,infected\n");
    for (int id = 1; id <= subjects; id++) {
      Person person = Person.draw(dice);
      int month = 0;
      int infected;
      do {
        month++;
        infected = dice.flip(person.hazard(person.deprivation()));
      } while (infected == 0 && month < MONTHS && dice.flip(0.004) == 0);
      csv.append(
          Dice.line(id, person.age(), person.insured(), person.deprivation(), month, infected));
    }
    return csv.toString();
  }

  /**
   * The 48-month risk if everyone's deprivation is lowered by some thirds, from the generator
   * itself.
   */
  public static double trueRisk(int thirds, int subjects) {
    Dice dice = new Dice(1);
    return Stream.generate(() -> Person.draw(dice))
        .limit(subjects)
        .mapToDouble(
            person ->
                1 - Math.pow(1 - person.hazard(Math.max(1, person.deprivation() - thirds)), MONTHS))
        .average()
        .orElseThrow();
  }
}
