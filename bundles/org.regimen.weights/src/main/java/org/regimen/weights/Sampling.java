package org.regimen.weights;

import org.regimen.data.Rows;

/**
 * The sampling weights of subjects in a Cox model, as in a case-cohort design. Each array has one
 * element for each subject.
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
