package org.regimen.engine.bootstrap;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.api.Sample;
import org.regimen.stats.RandomStream;

/**
 * How often each subject is drawn in one bootstrap replicate. Replicate 0 is the original cohort.
 */
public final class Resample implements Sample {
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
  public static Resample draw(
      long seed, int replicate, Map<Integer, int[]> pools, BooleanSupplier cancelled) {
    RandomStream root = new RandomStream(seed);
    RandomStream resample = root.child("resample").child(replicate);
    int[] counts = new int[pools.values().stream().mapToInt(pool -> pool.length).sum()];
    if (replicate == 0) {
      Arrays.fill(counts, 1);
    } else {
      pools.forEach(
          (stratum, pool) -> draw(pool, stratum == 0 ? resample : resample.child(stratum), counts));
    }
    return new Resample(root, replicate, counts, cancelled);
  }

  private static void draw(int[] pool, RandomStream random, int[] counts) {
    for (int k = 0; k < pool.length; k++) {
      counts[pool[random.integer(pool.length)]]++;
    }
  }

  /** The subjects of each stratum, from the stratum of each subject. */
  public static Map<Integer, int[]> subjectsByStratum(int[] strata) {
    Map<Integer, IntStream.Builder> subjects = new HashMap<>();
    for (int subject = 0; subject < strata.length; subject++) {
      subjects.computeIfAbsent(strata[subject], unused -> IntStream.builder()).add(subject);
    }
    return subjects.entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                Map.Entry::getKey, pool -> pool.getValue().build().toArray()));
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
