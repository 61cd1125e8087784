package org.regimen.api;

import java.util.Arrays;
import org.regimen.formula.Panel;
import org.regimen.stats.RandomStream;

/**
 * The original cohort, or one bootstrap resample of it, given as the number of times that each
 * subject is drawn.
 */
public interface Sample {

  /**
   * Whether this is the original cohort, which gives the point estimates. The engine keeps a
   * result's tables and coefficients only for this sample.
   */
  boolean isOriginal();

  /** How many people a subject stands for. A count of 2 is two people with the same history. */
  int count(int subject);

  /**
   * The random stream for a named purpose. It depends only on the seed, the purpose and the
   * replicate's number.
   */
  RandomStream random(String purpose);

  /** Throws a {@link java.util.concurrent.CancellationException} once the run is cancelled. */
  void checkCancelled();

  /**
   * This sample restricted to some subjects, who are renumbered as {@link Cohort#subset} renumbers
   * them.
   */
  Sample subset(int[] subjects);

  /** Each row's weight: the count of its subject. */
  default double[] rowCounts(Panel panel) {
    double[] counts = new double[panel.table().rowCount()];
    for (int subject = 0; subject < panel.subjects(); subject++) {
      Arrays.fill(counts, panel.firstRow(subject), panel.firstRow(subject + 1), count(subject));
    }
    return counts;
  }
}
