package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;

/**
 * A subject's part in one nested trial that ends in the outcome. No other adds to U at any psi.
 *
 * @param row the row at which the trial starts
 */
record Trial(int subject, int row, Course course) {
  /** The trials that start at some ascending rows, by subject and from the last row backwards. */
  static List<Trial> withEvents(FollowUp followUp, int[] starts, Options options) {
    double length =
        followUp.ticks(options.find(Snaft.TRIAL_LENGTH).orElse(Double.POSITIVE_INFINITY));
    boolean intention = options.get(Snaft.INTENTION_TO_TREAT);
    double[] treatment = followUp.treatment();
    Panel panel = followUp.panel();
    List<Trial> trials = new ArrayList<>();
    for (int subject : Rows.where(panel.subjects(), followUp::hasEvent)) {
      int last = followUp.lastRow(subject);
      double received = 0;
      for (int row = last; row >= panel.firstRow(subject); row--) {
        received += treatment[row] * followUp.duration(row);
        double observed = followUp.stop(last) - followUp.start(row);
        if (observed <= length && Arrays.binarySearch(starts, row) >= 0) {
          double treated = intention ? treatment[row] * observed : received;
          double planned = Math.min(length, followUp.end(row) - followUp.start(row));
          trials.add(new Trial(subject, row, new Course(observed - treated, treated, planned)));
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
