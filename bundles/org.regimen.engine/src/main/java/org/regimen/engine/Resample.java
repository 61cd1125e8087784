package org.regimen.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.api.Sample;
import org.regimen.stats.RandomStream;

/** The cohort as replicate 0, or one of its bootstrap resamples. */
final class Resample implements Sample {
  private final RandomStream root;
  private final int replicate;
  private final int[] counts;
  private final BooleanSupplier cancelled;

  private Resample(RandomStream root, int replicate, int[] counts, BooleanSupplier cancelled) {
    this.root = root;
    this.replicate = replicate;
    this.counts = counts;
    this.cancelled = cancelled;
  }

  /**
   * Draws, in each stratum, as many subjects as it has. The draws depend on the seed, the replicate
   * and the stratum's number alone, so analyses of the same subjects share their resamples.
   */
  static Resample draw(long seed, int replicate, int[] strata, BooleanSupplier cancelled) {
    RandomStream root = new RandomStream(seed);
    RandomStream resample = root.child("resample").child(replicate);
    int[] counts = new int[strata.length];
    IntStream.range(0, strata.length)
        .boxed()
        .collect(Collectors.groupingBy(subject -> strata[subject]))
        .forEach(
            (stratum, pool) -> {
              RandomStream random = stratum == 0 ? resample : resample.child(stratum);
              pool.forEach(
                  subject ->
                      counts[replicate == 0 ? subject : pool.get(random.integer(pool.size()))]++);
            });
    return new Resample(root, replicate, counts, cancelled);
  }

  @Override
  public boolean isOriginal() {
    return replicate == 0;
  }

  @Override
  public int count(int subject) {
    return counts[subject];
  }

  @Override
  public Sample subset(int[] subjects) {
    return new Resample(
        root, replicate, Arrays.stream(subjects).map(this::count).toArray(), cancelled);
  }

  @Override
  public RandomStream random(String purpose) {
    return root.child("estimator").child(purpose).child(replicate);
  }

  @Override
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("The run was cancelled");
    }
  }
}
