package org.regimen.testing;

import java.util.stream.Stream;
import org.regimen.simulation.BaselinePolicyDesign;

/** The cohort of examples/baseline-policy: that of {@link BaselinePolicyDesign}. */
public final class BaselinePolicyCohort {
  private static final BaselinePolicyDesign DESIGN =
      new BaselinePolicyDesign(BaselinePolicyDesign.EFFECT);

  private BaselinePolicyCohort() {}

  /** The cohort as CSV. */
  public static String cohort(int subjects, long seed) {
    return DESIGN.cohort(subjects, seed);
  }

  /** The 48-month risk of some of the generator's people, with deprivation lowered by thirds. */
  public static double trueRisk(int thirds, int subjects) {
    CohortDraws draws = new CohortDraws(1);
    return Stream.generate(() -> BaselinePolicyDesign.Person.draw(draws))
        .limit(subjects)
        .mapToDouble(person -> DESIGN.risk(person, thirds, 48))
        .average()
        .orElseThrow();
  }
}
