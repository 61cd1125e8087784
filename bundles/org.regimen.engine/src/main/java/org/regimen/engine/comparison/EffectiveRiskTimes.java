package org.regimen.engine.comparison;

import java.util.List;
import org.regimen.api.Cohort;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;

/**
 * Finds the time to which a reported risk really refers. A discrete-time curve stays level inside
 * an interval although the cohort has events there, so at such a time it gives an earlier risk.
 */
final class EffectiveRiskTimes {
  private final List<EstimateRow> natural;
  private final Cohort cohort;

  /** Times that differ by less than this differ by rounding. */
  private final double slack;

  EffectiveRiskTimes(AnalysisResults results, Cohort cohort) {
    Key key = Key.of(Estimand.RISK, Strategy.NATURAL);
    natural = results.curves().stream().filter(point -> point.key().equals(key)).toList();
    this.cohort = cohort;
    slack = 1e-6 * Math.abs(results.summary().end());
  }

  /** The earlier time whose risks are reported at a time; NaN if they are that time's own. */
  double earlier(double time) {
    List<EstimateRow> upTo = natural.stream().filter(point -> point.time() <= time).toList();
    if (upTo.isEmpty()) {
      return Double.NaN;
    }
    double risk = upTo.get(upTo.size() - 1).estimate();
    double since =
        upTo.stream()
            .filter(point -> point.estimate() == risk)
            .mapToDouble(EstimateRow::time)
            .min()
            .orElse(time);
    double[] stop = cohort.stop();
    double[] outcome = cohort.outcome();
    int[] missed =
        cohort.rows(row -> outcome[row] == 1 && stop[row] > since + slack && stop[row] <= time);
    return missed.length > 0 ? since : Double.NaN;
  }
}
