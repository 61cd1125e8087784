package org.regimen.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A way in which an estimator uses the rows of follow-up. Each needs something of them, which the
 * engine checks. Later versions may add uses.
 *
 * @since 0.2
 */
public enum RowUse {
  /**
   * It fits a model of treatment to the rows, so each must be an equal chance to change treatment.
   * Rows cut only where treatment changes are refused, and others off a common grid draw a warning.
   */
  TREATMENT_MODEL,
  /**
   * It weights for censoring from row to row of {@link Cohort#periods}, so few subjects may be lost
   * inside any one.
   */
  CENSORING_MODEL,
  /**
   * But for its weights and formulas, it does not matter where the rows are cut. The engine may
   * then split long rows for the censoring model, whatever their shape.
   */
  CONTINUOUS_TIME,
  /**
   * Its own formulas are those of a Cox model, so a row's terms must hold at every event time that
   * the row spans. If it gives risks, few events may be tied.
   */
  COX_MODEL,
  /** It estimates risk from the first entry, so no early event may fall in a tiny risk set. */
  RISK_CURVES;

  /** The uses of an estimator that fits all of an analysis's weight models, and has some others. */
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
