package org.regimen.weights;

import org.regimen.data.Rows;

/**
 * How the subjects of a sampled cohort count in a Cox model. Each array has an element a subject.
 *
 * @param inModels the weight in the treatment and censoring models
 * @param atRisk the weight in risk sets, other than that of the subject's own event
 * @param failing the weight in the risk set of the subject's own event
 */
public record Sampling(double[] inModels, double[] atRisk, double[] failing) {

  /** A whole cohort, in which everyone counts once. */
  public static Sampling whole(int subjects) {
    double[] ones = Rows.filled(subjects, 1);
    return new Sampling(ones, ones, ones);
  }
}
