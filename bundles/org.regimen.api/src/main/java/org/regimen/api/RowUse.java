package org.regimen.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A way in which an estimator uses the rows of follow-up. Each use places requirements on the rows,
 * which the engine checks. Later versions may add uses.
 *
 * @since 0.2
 */
public enum RowUse {
  /**
   * The estimator fits a model of treatment to the rows, so each row must be an equal opportunity
   * to change treatment. Rows that are split only where treatment changes are refused, and other
   * rows that are off a common grid draw a warning.
   */
  TREATMENT_MODEL,
  /**
   * The estimator updates censoring weights from row to row of {@link Cohort#periods}, so only a
   * small proportion of subjects may be lost within any one period.
   */
  CENSORING_MODEL,
  /**
   * Apart from its weights and formulas, the estimator does not depend on where the rows are split.
   * The engine may therefore split long rows for the censoring model, whatever the shape of the
   * data.
   */
  CONTINUOUS_TIME,
  /**
   * The estimator's own formulas are those of a Cox model, so a row's terms must be valid at every
   * event time that the row spans. If it estimates risks, only a few events may be tied.
   */
  COX_MODEL,
  /**
   * The estimator gives risks from the earliest entry on, so no early event may fall in a very
   * small risk set.
   */
  RISK_CURVES;

  /**
   * The uses that follow from fitting all of an analysis's weight models, together with the other
   * uses given.
   */
  public static Set<RowUse> ofWeights(Weighting weighting, RowUse... others) {
    Set<RowUse> uses = EnumSet.noneOf(RowUse.class);
    uses.addAll(List.of(others));
    if (weighting.treatment().isPresent()) {
      uses.add(TREATMENT_MODEL);
    }
    if (!weighting.censoring().isEmpty()) {
      uses.add(CENSORING_MODEL);
    }
    return Collections.unmodifiableSet(uses);
  }
}
