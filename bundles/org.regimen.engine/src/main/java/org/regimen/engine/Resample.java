package org.regimen.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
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

  /**
   * Draws, in each stratum, as many subjects as it has. The draws depend on the seed and the
   * replicate alone, so analyses of the same subjects share their resamples.
   */
  Resample(long seed, int replicate, int[] strata, BooleanSupplier cancelled) {
    this.root = new RandomStream(seed);
    this.replicate = replicate;
    this.cancelled = cancelled;
    counts = new int[strata.length];
    RandomStream random = root.child("resample").child(replicate);
    Map<Integer, List<Integer>> members =
        IntStream.range(0, strata.length)
            .boxed()
            .collect(Collectors.groupingBy(subject -> strata[subject]));
    for (int subject = 0; subject < strata.length; subject++) {
      List<Integer> pool = requireNonNull(members.get(strata[subject]));
      counts[replicate == 0 ? subject : pool.get(random.integer(pool.size()))]++;
    }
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
