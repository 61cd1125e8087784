package org.regimen.engine.tables;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;

/**
 * E-values (VanderWeele and Ding 2017): the least risk ratio by which an unmeasured confounder
 * would have to be tied to both treatment and outcome to explain an effect away.
 */
public final class EValues {
  /** If a smaller share of the cohort has the outcome, a hazard ratio is used as a risk ratio. */
  private static final double RARE = 0.15;

  private EValues() {}

  public static Table of(List<AnalysisResults> results, List<String> treatments) {
    TableBuilder table =
        new TableBuilder(
            "analysis",
            "estimand",
            "strategy",
            "reference",
            "time",
            "term",
            "estimate",
            "e_value",
            "limit",
            "limit_e_value");
    for (AnalysisResults analysis : results) {
      boolean rare = analysis.summary().events() < RARE * analysis.summary().cohortSize();
      for (EstimateRow row : analysis.estimates()) {
        Key key = row.key();
        boolean hazard =
            key.estimand().equals(Estimand.HAZARD_RATIO)
                && (!key.reference().isEmpty() || treatments.contains(key.term()));
        if ((hazard || key.estimand().name().equals("risk-ratio"))
            && Double.isFinite(Math.log(row.estimate()))) {
          DoubleUnaryOperator value = ratio -> of(hazard && !rare ? riskRatio(ratio) : ratio);
          double limit =
              row.estimate() < 1
                  ? Math.min(1, row.interval().upper())
                  : Math.max(1, row.interval().lower());
          table
              .row()
              .put("analysis", analysis.summary().name())
              .put("estimand", key.estimand().name())
              .put("strategy", key.strategy())
              .put("reference", key.reference())
              .put("time", row.time())
              .put("term", key.term())
              .put("estimate", row.estimate())
              .put("e_value", value.applyAsDouble(row.estimate()))
              .put("limit", limit)
              .put("limit_e_value", value.applyAsDouble(limit));
        }
      }
    }
    return table.build();
  }

  /** RR + sqrt(RR (RR - 1)), for the ratio or its inverse, whichever is above 1. */
  static double of(double riskRatio) {
    double ratio = Math.max(riskRatio, 1 / riskRatio);
    return ratio + Math.sqrt(ratio * (ratio - 1));
  }

  /** The approximate risk ratio of a hazard ratio, for a common outcome. */
  static double riskRatio(double hazardRatio) {
    return (1 - Math.pow(0.5, Math.sqrt(hazardRatio)))
        / (1 - Math.pow(0.5, Math.sqrt(1 / hazardRatio)));
  }
}
