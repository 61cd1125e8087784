package org.regimen.simulation;

/**
 * A data-generating mechanism, with a study of its cohorts and the true values of the estimands.
 */
public interface CohortDesign {

  /** The size of a cohort, unless the user gives one. */
  int defaultSubjects();

  /** A cohort as CSV. It depends on the arguments alone. */
  String cohort(int subjects, long seed);

  /**
   * A study of cohort.csv with correct models, and a conventional one. Its roles and strategies
   * read no derived column, since a user's study could give that name another meaning.
   */
  String study();

  /** Returns the true values under intervention. Simulating them may take a few seconds. */
  TrueValues truth();
}
