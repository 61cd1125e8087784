package org.regimen.engine.rows;

import java.util.Arrays;
import java.util.Comparator;
import org.regimen.api.Cohort;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/** The sizes of the risk sets that some rows make: at a time t, the rows with start < t <= stop. */
final class RowsAtRisk {
  private final double[] starts;
  private final double[] stops;

  RowsAtRisk(Cohort cohort, int[] rows) {
    starts = Arrays.stream(Rows.select(cohort.start(), rows)).sorted().toArray();
    stops = Arrays.stream(Rows.select(cohort.stop(), rows)).sorted().toArray();
  }

  int size(double time) {
    return SortedTimes.below(starts, time) - SortedTimes.below(stops, time);
  }

  /** The first end of a row at which the risk set is largest; 0 if there are no rows. */
  double peakTime() {
    return Arrays.stream(Distinct.of(stops))
        .boxed()
        .max(Comparator.comparingInt(this::size))
        .orElse(0.0);
  }
}
