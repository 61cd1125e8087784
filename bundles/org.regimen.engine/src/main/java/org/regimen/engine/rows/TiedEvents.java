package org.regimen.engine.rows;

import java.util.Arrays;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/**
 * Warns when event times are so heavily tied that a Cox model's risks are too low. With d events
 * among n at risk, the Cox estimate multiplies survival by exp(-d / n), and the product-limit
 * estimate by 1 - d / n.
 */
final class TiedEvents {
  private static final double GAP_TOLERATED = 0.005;

  private TiedEvents() {}

  /**
   * Warns if the two estimates for the whole cohort differ at a time. Only times with tied events
   * add to the difference.
   */
  static void warn(Cohort cohort, double until, String origin, Findings findings) {
    int[] seen = cohort.rows(row -> !Double.isNaN(cohort.outcome()[row]));
    double[] events =
        Arrays.stream(
                Rows.select(cohort.stop(), Rows.among(seen, row -> cohort.outcome()[row] == 1)))
            .filter(time -> time <= until)
            .sorted()
            .toArray();
    double[] times = Distinct.of(events);
    if (times.length == events.length) {
      return;
    }
    RowsAtRisk atRisk = new RowsAtRisk(cohort, seen);
    double hazard = 0;
    double survival = 1;
    for (double time : times) {
      int tied = SortedTimes.upTo(events, time) - SortedTimes.below(events, time);
      double share = (double) tied / atRisk.size(time);
      hazard += share;
      survival *= tied > 1 ? 1 - share : Math.exp(-share);
    }
    double gap = Math.exp(-hazard) - survival;
    if (gap > GAP_TOLERATED) {
      findings.warning(
          origin,
          "The %d events fall at only %d times, so a risk from a Cox model, 1 - exp(-H), is too low: by about %s at %s."
              .formatted(events.length, times.length, Numbers.round(gap, 2), Numbers.format(until)),
          "Give the events' exact times, or take risks from ipw-kaplan-meier or a pooled logistic model.");
    }
  }
}
