package org.regimen.simulation;

import java.util.List;
import org.regimen.api.Strategy;

/**
 * Generates a cohort with a baseline exposure, one row a person and 48 months of follow-up.
 * Deprivation, in thirds, raises the monthly hazard of infection; age and insurance confound it.
 *
 * @param effect the log odds ratio of infection in a month, for each third
 */
public record BaselinePolicyDesign(double effect) implements CohortDesign {
  /** The effect, unless the user gives one. */
  public static final double EFFECT = 0.4;

  private static final int MONTHS = 48;
  private static final double INSURED = 0.7;

  /** The strategies. Each lowers deprivation by as many thirds as its index in this list. */
  private static final List<String> STRATEGIES =
      List.of(Strategy.NATURAL, "down by 1", "down by 2");

  /** What is known of someone at entry. */
  public record Person(double age, int insured, int deprivation) {

    /** A member of the population. */
    public static Person draw(RandomDraws draws) {
      double age = Math.rint(20 + 40 * draws.uniform());
      int insured = draws.bernoulli(INSURED);
      double poor = deprivationProbability(age, insured);
      return new Person(age, insured, 1 + draws.bernoulli(poor) + draws.bernoulli(poor));
    }

    private static double deprivationProbability(double age, int insured) {
      return RandomDraws.expit(0.8 - 0.9 * insured - 0.03 * (age - 40));
    }

    /**
     * The probability that {@link #draw} gives this person. Age is rounded, so the ages 20 and 60
     * are half as likely as the others.
     */
    private double probability() {
      double poor = deprivationProbability(age, insured);
      double[] thirds = {(1 - poor) * (1 - poor), 2 * poor * (1 - poor), poor * poor};
      return (age == 20 || age == 60 ? 0.5 : 1)
          / 40
          * (insured == 1 ? INSURED : 1 - INSURED)
          * thirds[deprivation - 1];
    }
  }

  private double hazard(Person person, int third) {
    return RandomDraws.expit(
        -5.6 + effect * (third - 1) - 0.03 * (person.age() - 40) - 0.4 * person.insured());
  }

  /** A person's risk by a time, with deprivation lowered by some thirds. */
  public double risk(Person person, int thirds, double time) {
    double hazard = hazard(person, Math.max(1, person.deprivation() - thirds));
    return 1 - StrictMath.pow(1 - hazard, Math.floor(time));
  }

  /** The population's risk: an exact sum over its 246 kinds of people. */
  private double risk(String strategy, double time) {
    double risk = 0;
    for (int age = 20; age <= 60; age++) {
      for (int insured = 0; insured <= 1; insured++) {
        for (int third = 1; third <= 3; third++) {
          Person person = new Person(age, insured, third);
          risk += person.probability() * risk(person, STRATEGIES.indexOf(strategy), time);
        }
      }
    }
    return risk;
  }

  @Override
  public int defaultSubjects() {
    return 1500;
  }

  @Override
  public String cohort(int subjects, long seed) {
    RandomDraws draws = new RandomDraws(seed);
    StringBuilder csv = new StringBuilder("person,age,insured,deprivation,months,infected\n");
    for (int id = 1; id <= subjects; id++) {
      Person person = Person.draw(draws);
      double hazard = hazard(person, person.deprivation());
      int month = 0;
      int infected;
      do {
        month++;
        infected = draws.bernoulli(hazard);
      } while (infected == 0 && month < MONTHS && draws.bernoulli(0.004) == 0);
      csv.append(
          RandomDraws.csvLine(
              id, person.age(), person.insured(), person.deprivation(), month, infected));
    }
    return csv.toString();
  }

  @Override
  public TrueValues truth() {
    return new TrueValues(
        List.of(TrueValues.Intervention.NATURAL, lowering(1), lowering(2)),
        List.of((double) MONTHS),
        this::risk,
        List.of());
  }

  private static TrueValues.Intervention lowering(int thirds) {
    return TrueValues.Intervention.of(
        STRATEGIES.get(thirds),
        DesignRule.set("deprivation", "pmax(1, deprivation - " + thirds + ")"));
  }

  @Override
  public String study() {
    return DesignStudies.read("baseline-policy");
  }
}
