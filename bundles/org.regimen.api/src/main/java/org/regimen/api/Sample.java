package org.regimen.api;

import java.util.Arrays;
import org.regimen.formula.Panel;
import org.regimen.stats.RandomStream;

/** The cohort itself, or one bootstrap resample of it, as a count for each subject. */
public interface Sample {

  /** Whether this is the cohort itself. Only then are tables and coefficients kept. */
  boolean isOriginal();

  /** How many people a subject stands for. A count of 2 is two people with the same history. */
  int count(int subject);

  /** The random numbers of a purpose: a function of the seed, the purpose and the replicate. */
  RandomStream random(String purpose);

  /** Throws a {@link java.util.concurrent.CancellationException} once the run is cancelled. */
  void checkCancelled();

  /** This sample as it is seen from {@link Cohort#subset} of the same subjects. */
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
