package org.regimen.simulation;

/** A way to generate cohorts, with a study of them and the answers that it should find. */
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

  /** What the generator gives under intervention. It may take a few seconds to find. */
  Truth truth();
}
