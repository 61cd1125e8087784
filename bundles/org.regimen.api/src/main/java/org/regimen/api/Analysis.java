package org.regimen.api;

import java.util.List;
import org.regimen.stats.RandomStream;

/**
 * The input of {@link Estimator#prepare}: the data, strategies and options of one analysis of a
 * study. Settings that the analysis inherits from the study are already applied.
 */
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

  /**
   * A random stream for draws that are made once and shared by all bootstrap replicates, such as
   * the choice of a subcohort. Each purpose names a different stream.
   */
  RandomStream random(String purpose);

  /** The level of confidence intervals, such as 0.95. */
  double confidence();

  /** The values of the estimator's own options. */
  Options options();

  /** The collector to which {@link Estimator#prepare} adds its errors, warnings and notes. */
  Findings findings();

  /**
   * Every subject of the data file, in groups: first the eligible subjects, then those who were
   * excluded at each step of selection. The list is empty if the rows come from no file.
   *
   * @since 0.2
   */
  default List<FileSubjects> fileSubjects() {
    return List.of();
  }
}
