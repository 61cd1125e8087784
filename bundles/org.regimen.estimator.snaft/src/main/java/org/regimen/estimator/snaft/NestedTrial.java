package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * One subject's follow-up in one nested trial, where that follow-up ends in the outcome. Follow-up
 * without the outcome adds nothing to U at any psi, so it is not represented.
 *
 * @param row the row at which the trial starts
 */
record NestedTrial(int subject, int row, TreatmentDurations durations) {
  /**
   * Returns the trials that start at the given ascending rows and end in the outcome. They are
   * ordered by subject, and within a subject from the last row backwards.
   */
  static List<NestedTrial> withEvents(SnaftFollowUp followUp, int[] starts, Options options) {
    double length =
        followUp.ticks(options.find(Snaft.TRIAL_LENGTH).orElse(Double.POSITIVE_INFINITY));
    boolean intention = options.get(Snaft.INTENTION_TO_TREAT);
    double[] treatment = followUp.treatment();
    Panel panel = followUp.panel();
    List<NestedTrial> trials = new ArrayList<>();
    for (int subject : Rows.where(panel.subjects(), followUp::hasEvent)) {
      int last = followUp.lastRow(subject);
      double received = 0;
      for (int row = last; row >= panel.firstRow(subject); row--) {
        received += treatment[row] * followUp.duration(row);
        double observed = followUp.stop(last) - followUp.start(row);
        if (observed <= length && Arrays.binarySearch(starts, row) >= 0) {
          double treated = intention ? treatment[row] * observed : received;
          double planned = Math.min(length, followUp.end(row) - followUp.start(row));
          trials.add(
              new NestedTrial(
                  subject, row, new TreatmentDurations(observed - treated, treated, planned)));
        }
      }
    }
    if (trials.isEmpty()) {
      throw new InputException(
          options.origin(),
          "No event falls within a nested trial.",
          "Lengthen trial_length, common_end or max_follow_up.");
    }
    return List.copyOf(trials);
  }
}
