package org.regimen.api;

import java.util.List;
import org.regimen.stats.RandomStream;

/** One analysis of a study, with what it inherits already applied. */
public interface Analysis {

  /** The eligible subjects, with follow-up ended at {@code cut_at}. */
  Cohort cohort();

  /** The strategies to estimate. The first is the natural course. */
  List<Strategy> strategies();

  /** The strategy that the others are compared with; one of {@link #strategies}. */
  Strategy reference();

  /** The weight models. */
  Weighting weighting();

  /** The ascending times at which curves are tabulated; at least one, all within follow-up. */
  List<Double> reportTimes();

  /** Random numbers for a purpose that is fixed before any sample, such as drawing a subcohort. */
  RandomStream random(String purpose);

  /** The level of intervals, such as 0.95. */
  double confidence();

  /** The values of the estimator's own options. */
  Options options();

  /** Where {@link Estimator#prepare} reports what it finds. */
  Findings findings();

  /**
   * Every subject of the data file, in groups: first the eligible, then any that a step left out.
   * It is empty if the rows come from no file.
   *
   * @since 0.2
   */
  default List<FileSubjects> fileSubjects() {
    return List.of();
  }
}
