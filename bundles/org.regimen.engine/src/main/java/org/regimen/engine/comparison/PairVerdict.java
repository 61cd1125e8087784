package org.regimen.engine.comparison;

import java.util.List;
import org.regimen.api.Option;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;

/**
 * Whether two analyses agree on all the quantities that they share. NaN means not tested.
 *
 * @param quantities the number of shared quantities that were tested
 * @param pValue the p-value of the pair's largest |z|, adjusted for the pair's quantities
 * @param studyPValue the p-value of the widest gap, adjusted for the quantities of all pairs
 * @param size the widest gap, in standard errors of the less precise estimate; if the analyses
 *     disagree, the widest on which they do
 * @param reason that gap in words, or why there is no verdict
 * @param evidence the run's diagnostics that may explain a disagreement
 */
public record PairVerdict(
    String analysis,
    String other,
    Kind kind,
    int quantities,
    double pValue,
    double studyPValue,
    double size,
    String reason,
    String evidence) {

  /** A verdict on a pair, or on one of its quantities. */
  public enum Kind {
    /** No gap is both beyond chance and large enough to matter. */
    COMPATIBLE,
    /** Some gap is both beyond chance and large enough to matter. */
    DISAGREE,
    /** There was no test, or non-collapsibility could explain the gap. */
    NONE
  }

  public static Table table(List<PairVerdict> verdicts) {
    TableBuilder table =
        new TableBuilder(
            "analysis",
            "other",
            "verdict",
            "quantities",
            "p_value",
            "study_p_value",
            "size",
            "reason",
            "evidence");
    for (PairVerdict verdict : verdicts) {
      table
          .row()
          .put("analysis", verdict.analysis())
          .put("other", verdict.other())
          .put("verdict", Option.spell(verdict.kind()))
          .put("quantities", verdict.quantities())
          .put("p_value", verdict.pValue())
          .put("study_p_value", verdict.studyPValue())
          .put("size", verdict.size())
          .put("reason", verdict.reason())
          .put("evidence", verdict.evidence());
    }
    return table.build();
  }
}
